card "t100-rs232-card" {
  description = "Toshiba RS-232C card for the Expansion Unit: an 8251A and an 8253"
  fits        = "t100-option"

  variable "second" {
    description = "SW-2: on for the second card. The manual does not say where that is; here it is at C0h."
    default     = false
  }
  variable "transmit_interrupt" {
    description = "SW-3: the transmitter interrupts, as well as the receiver"
    default     = false
  }

  locals { port = var.second ? "0xC0" : "0xD0" }

  clocks { baud = host.clk / 4 }

  # Counter 2 gives sixteen times the bit rate.
  part "i8253" "pit" {
    decode "io" { at = local.port }
    wire {
      clk0 = clock.baud
      clk1 = clock.baud
      clk2 = clock.baud
    }
  }

  # The CCM Mode Register.
  part "register" "ccm" {
    decode "io" { at = local.port + 6 }
    wire { clear = host.reset }
  }

  signal "asynchronous" { value = bits(ccm.q, 7, 6) == 0 }
  signal "modem_clock" { value = bits(ccm.q, 7, 6) == 1 }
  signal "own_clock" { value = ccm.q[7] }
  signal "rxd_inhibit" { value = ccm.q[4] }
  signal "txd_wrap" { value = ccm.q[3] }

  # In synchronous mode the 8251A takes one clock a bit.
  part "counter" "bit_clock" {
    width = 4
    wire { clk = signal.own_clock && pit.out2 }
  }

  signal "line_clock" { value = signal.asynchronous ? pit.out2 : bit_clock.q[3] }

  part "i8251" "usart" {
    decode "io" { at = local.port + 4 }
    wire {
      txc   = signal.modem_clock ? !slot.serial.txc : signal.line_clock
      rxc   = signal.modem_clock ? !slot.serial.rxc : signal.line_clock
      rxd   = signal.txd_wrap ? usart.txd : signal.rxd_inhibit || slot.serial.rxd
      cts   = signal.txd_wrap || slot.serial.cts
      dsr   = slot.serial.dsr
      reset = host.reset
    }
  }

  # The CI/CTS Status Register.
  part "register" "status" {
    decode "io" {
      at     = local.port + 7
      access = "read"
    }
    wire { read = shl(pack(slot.serial.ri, slot.serial.dcd, slot.serial.cts, signal.txd_wrap), 4) }
  }

  slot "serial" {
    connector = "rs232"
    wire {
      txd    = usart.txd
      rts    = usart.rts
      dtr    = usart.dtr
      format = usart.format
    }
  }

  drive { int1 = usart.rxrdy || (var.transmit_interrupt && usart.txrdy) }
}
