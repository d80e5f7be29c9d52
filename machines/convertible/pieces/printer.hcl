# A piece of convertible.hcl: the interface to the Portable Printer.

machine "convertible-board-printer" {
  # Port 7Ah: bit 7 reaches the divisor; bit 6 is diagnostic mode, in which bit 3 stands for busy; bits
  # 5 and 4 enable the error and empty interrupts; bit 2 enables the printer.
  part "register" "printer_mode" {
    decode "io" { at = "0x7A" }
    wire { clear = signal.reset }
  }

  part "register" "printer_divisor" {
    for_each = { low = "0x78", high = "0x79" }
    decode "io" {
      at   = each.value
      when = printer_mode.q[7]
    }
    wire { clear = !power.q }
  }

  part "register" "printer_buffer" {
    decode "io" { at = "0x78" }
    wire { clear = !power.q }
  }

  part "register" "printer_status" {
    decode "io" {
      at     = "0x79"
      access = "read"
    }
    wire {
      read = pack(
        !(printer_mode.q[6] ? printer_mode.q[3] : slot.channel.printer_busy),
        1,
        0,
        1,
        !slot.channel.printer_error,
        signal.printer_interrupt,
        signal.printer_data,
        !transmitting.q,
      )
    }
  }

  part "flipflop" "transmitting" {
    wire {
      set   = printer_buffer.written
      clear = printer_bit.q == 11 || signal.reset
    }
  }

  # It counts up from the divisor to FFFFh, so F076h gives 1200 bits a second.
  part "counter" "printer_rate" {
    width = 16
    wire {
      clk  = clock.cpu
      d    = bitor(shl(printer_divisor["high"].q, 8), printer_divisor["low"].q)
      load = !transmitting.q || printer_rate.carry
    }
  }

  part "counter" "printer_bit" {
    width = 4
    wire {
      clk   = printer_rate.carry
      clear = !transmitting.q
    }
  }

  # A start bit, eight data bits and two stop bits.
  signal "printer_data" {
    value = !transmitting.q || shr(bitor("0xE00", shl(printer_buffer.q, 1)), printer_bit.q)[0]
  }

  signal "printer_interrupt" {
    value = printer_mode.q[5] && slot.channel.printer_error || printer_mode.q[4] && !transmitting.q
  }
}
