card "convertible-serial-parallel" {
  description = "IBM PC Convertible Serial/Parallel Adapter, with a Graphics Printer on its cable"
  extends     = ["convertible-card-power", "pc-card-serial"]
  fits        = "convertible-channel"

  # Bit 2 of port 7Ch is the card's power, and bit 0 makes the serial port the primary.
  signal "powered" { value = system.q[2] }
  signal "primary" { value = system.q[0] }

  # Serial interface

  # After power-on it stays off the bus until its last port has been read.
  part "register" "knock" {
    for_each = { 0 = "0b10_1111_1111", 1 = "0b11_1111_1111" }
    decode "io" {
      at     = each.value
      access = "read"
      when   = signal.powered && !awake.q && signal.primary == number(each.key)
    }
    wire { read = "0xFF" }
  }

  part "flipflop" "awake" {
    wire {
      set   = knock[0].was_read || knock[1].was_read
      clear = !signal.powered
    }
  }

  part "ins8250" "uart" {
    clock = clock.baud
    decode "io" {
      at   = "0b10_1111_1xxx"
      when = awake.q && !signal.primary
    }
    decode "io" {
      at   = "0b11_1111_1xxx"
      when = awake.q && signal.primary
    }
    wire { powered = signal.powered }
  }

  # Parallel interface

  part "pc-printer-port" "lpt_glue" {
    inline = true
    decode "io" {
      at     = "0x378-0x37A"
      ignore = "0xFC00"
      when   = signal.powered
    }
    wire {
      powered      = signal.powered
      acknowledged = acknowledged.q
      busy         = slot.parallel.busy
      ack_n        = slot.parallel.ack_n
      paper_end    = slot.parallel.paper_end
      select       = slot.parallel.select
      error_n      = slot.parallel.error_n
    }
  }

  # Unlike a PC's, the interrupt is latched, and shows in the status until that is read.
  part "flipflop" "acknowledged" {
    wire {
      d     = 1
      clk   = !slot.parallel.ack_n
      clear = lpt_glue.status_read || !lpt_glue.irq_enabled
    }
  }

  slot "parallel" {
    connector = "centronics"
    wire {
      data        = lpt_glue.data
      strobe_n    = lpt_glue.strobe_n
      auto_feed_n = lpt_glue.auto_feed_n
      init_n      = lpt_glue.init_n
      select_in_n = lpt_glue.select_in_n
    }
  }

  plug "ibm-graphics-printer" "printer" { slot = "parallel" }

  drive {
    irq3 = uart.intr && uart.out2 && !signal.primary
    irq4 = uart.intr && uart.out2 && signal.primary
    irq7 = acknowledged.q
  }
}
