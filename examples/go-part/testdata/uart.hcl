machine "uart" {
  bus "io" { width = 8 }

  part "ins8250" "uart" {
    clock = "1.8432 MHz"
    decode "io" { at = 0 }
    wire { sin = slot.serial.rxd }
  }

  slot "serial" {
    connector = "rs232"
    wire {
      txd    = uart.sout
      format = uart.format
    }
  }

  plug "shouter" "shouter" { slot = "serial" }
}
