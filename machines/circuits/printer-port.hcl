circuit "pc-printer-port" {
  description = "The data, status and control registers of a PC's parallel printer port"

  region "ports" {
    description = "Data, status and control, at three addresses."
    width       = 2
  }

  input "reset" { description = "Clears the control register. That asserts INIT, so a reset reaches the printer too." }

  input "powered" {
    description = "While it is low, both latches are clear."
    rest        = 1
  }

  input "busy" { description = "From the printer." }
  input "ack_n" { description = "From the printer." }
  input "paper_end" { description = "From the printer." }
  input "select" { description = "From the printer." }
  input "error_n" { description = "From the printer." }

  input "acknowledged" {
    description = "Bit 2 of the status, on a card that uses it."
    rest        = 1
  }

  part "register" "data" {
    decode "ports" { at = 0 }
    wire { clear = !input.powered }
  }

  part "register" "status" {
    decode "ports" {
      at     = 1
      access = "read"
    }
    wire {
      read = pack(!input.busy, input.ack_n, input.paper_end, input.select, input.error_n, input.acknowledged, 1, 1)
    }
  }

  # Five bits are latched.
  part "register" "control" {
    decode "ports" { at = 2 }
    wire {
      clear = input.reset || !input.powered
      read  = bitor(control.q, "0xE0")
    }
  }

  output "data" {
    description = "To the printer."
    value       = data.q
  }

  output "strobe_n" {
    description = "To the printer."
    rest        = 1
    value       = !control.q[0]
  }

  output "auto_feed_n" {
    description = "To the printer."
    rest        = 1
    value       = !control.q[1]
  }

  output "init_n" {
    description = "To the printer."
    value       = control.q[2]
  }

  output "select_in_n" {
    description = "To the printer."
    rest        = 1
    value       = !control.q[3]
  }

  output "irq_enabled" {
    description = "Bit 4 of the control register."
    value       = control.q[4]
  }

  output "status_read" {
    description = "Pulses when the status is read."
    value       = status.was_read
  }
}
