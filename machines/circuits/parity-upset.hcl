circuit "parity-upset" {
  description = "Switches that spoil a stored byte, to try out a parity handler. They are not on IBM's cards"

  variable "name" { description = "The controls are this with .upset and .upset_address after it." }
  variable "address_lines" { description = "The width of the address." }
  variable "first_address" { description = "The address until it is changed." }

  part "switches" "upset" {
    width   = 9
    control = "${var.name}.upset"
  }

  part "switches" "upset_address" {
    width   = var.address_lines
    value   = var.first_address
    control = "${var.name}.upset_address"
  }

  output "bits" {
    description = "The bits to spoil, for a parity-ram's upset."
    value       = upset.q
  }

  output "address" {
    description = "The byte's address on the bus."
    value       = upset_address.q
  }
}
