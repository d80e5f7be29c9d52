# What does the 8088 pay when a second processor takes its bus?
#
#   wirewrap compare pcjr bus-master.hcl#pcjr-two-masters --scenario bus-master.hcl#pay --headless

card "z80-master" {
  description = "A Z80 with no memory of its own, which borrows the PCjr's"
  fits        = "pcjr-sidecar"

  variable "listener" {
    description = "Whether it only hears the writes to another card's port"
    default     = false
  }

  # Bit 0 lets the Z80 out of reset, and bits 7 to 4 are its A19 to A16. Reads 1 once it has halted.
  part "register" "control" {
    decode "io" {
      at    = "0x300"
      snoop = var.listener
    }
    wire {
      clear = host.reset
      read  = z80.halted
    }
  }

  # The system board does not keep bit 4 of port A0h: each master must listen for it.
  part "register" "a0" {
    decode "io" {
      at    = "0b00_1010_0xxx"
      snoop = true
    }
    wire { clear = host.reset }
  }

  signal "request" { value = control.q[0] && !z80.halted && !a0.q[4] }

  drive { hrq = signal.request }

  bus "local" { width = 16 }

  part "z80" "z80" {
    clock  = host.clk
    memory = "local"
    io     = ""
    wire {
      reset = !control.q[0]
      busrq = !(signal.request && host.hlda)
    }
  }

  part "bridge" "buffers" {
    to = "mem"
    decode "local" {
      at     = "0x0000-0xFFFF"
      offset = bits(control.q, 7, 4) * "64K"
    }
  }
}

machine "pcjr-two-masters" {
  extends = "pcjr"

  plug "pcjr-ram-128k" "extra" { slot = "sidecar" }
  plug "z80-master" "second" { slot = "sidecar" }
}

# Both cards answer the same port, and so ask for the bus together. The slot grants it to one at a time.
machine "pcjr-three-masters" {
  extends = "pcjr-two-masters"

  plug "z80-master" "third" {
    slot     = "sidecar"
    listener = true
  }
}

scenario "pay" {
  machine     = "pcjr-two-masters"
  description = "The 8088 counts to 10,000 while the Z80, if there is one, copies 256 bytes."

  step { until = "Ready" }
  step { wait = "100ms" }
  step { load = { file = "pay.bin", at = "1000:0000", start = true } }
  step { until = { memory = "0x1000", equals = 2 } }

  measure "counting_time" {
    from = { rise = "nmi_mask.q[4]" }
    to   = { rise = "nmi_mask.q[0]" }
  }

  measure "held_clocks" { counter = "cpu.held_clocks" }
}

scenario "by-the-book" {
  machine     = "pcjr-two-masters"
  description = "A T-state to take the bus, three loads of 10, LDIR of 255 x 21 + 16 and HALT of 4 make 5,406."

  step { until = "Ready" }
  step { load = { file = "pay.bin", at = "1000:0000", start = true } }
  step "inhibited" { until = { memory = "0x1000", equals = 1 } }
  step { until = { memory = "0x1000", equals = 2 } }
  step { expect = { memory = "0x21000", bytes = ["0x21", 0, 0, "0x11"] } }

  measure "held_while_inhibited" {
    to      = "inhibited"
    counter = "cpu.held_clocks"
    max     = 0
  }

  measure "held_clocks" {
    counter = "cpu.held_clocks"
    min     = 5406
    max     = 5406
  }
}

scenario "one-at-a-time" {
  description = "Two Z80s that ask together hold the bus for twice as long as one."
  machine     = "pcjr-three-masters"

  step { until = "Ready" }
  step { load = { file = "pay.bin", at = "1000:0000", start = true } }
  step { until = { memory = "0x1000", equals = 2 } }

  measure "held_clocks" {
    counter = "cpu.held_clocks"
    min     = 2 * 5406
    max     = 2 * 5406
  }
}
