circuit "ibm-internal-modem" {
  description = "An 8250A wired to a modem and its telephone cord, as on IBM's internal modems"

  variable "name" { description = "What the host calls the line. The cord's control is this with .cord after it." }

  variable "model" {
    description = "The `ibm-modem`'s model."
    default     = "pcjr"
  }

  variable "clock" { description = "The 8250A's clock." }

  region "registers" {
    description = "The 8250A's."
    width       = 3
  }

  input "reset" { description = "Resets both chips." }

  input "powered" {
    description = "While it is low, both chips are off."
    rest        = 1
  }

  part "ins8250" "uart" {
    clock = var.clock
    decode "registers" { at = 0 }
    wire {
      reset   = input.reset
      powered = input.powered
      sin     = modem.rxd
      dcd     = modem.dcd
      ri      = modem.ri
      cts     = 1
      dsr     = 1
    }
  }

  part "ibm-modem" "modem" {
    name  = var.name
    model = var.model
    wire {
      reset     = input.reset || !input.powered
      txd       = uart.sout
      dtr       = uart.dtr
      out1      = uart.out1
      dial_tone = cord.q
    }
  }

  part "switches" "cord" {
    width   = 1
    value   = 1
    control = "${var.name}.cord"
  }

  output "intr" {
    description = "The 8250A's interrupt request."
    value       = uart.intr
  }

  output "out2" {
    description = "The 8250A's OUT 2, which some cards use to enable that request."
    value       = uart.out2
  }
}
