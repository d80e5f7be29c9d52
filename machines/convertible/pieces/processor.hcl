# A piece of convertible.hcl: the buses, the processor and its clock, the I/O registers and the timer.

machine "convertible-board-processor" {
  bus "mem" { width = 20 }

  bus "io" {
    width = 16
    wait  = 1
  }

  # Processor and system clock

  part "i8088" "cpu" {
    clock = clock.cpu
    wire {
      reset        = signal.reset
      clock_enable = !asleep.q
      intr         = pic.int
      vector       = pic.vector
      nmi          = signal.nmi
      hold         = dma.hrq
    }
  }

  # Port 72h: bit 7 enables interrupt simulation and bit 5 every NMI. Clearing bits 2-0 stops the
  # sleep clock.
  part "register" "clock_control" {
    decode "io" { at = "0x72" }
    wire {
      clear = signal.reset
      read  = bitor(clock_control.q, bits(clock_control.q, 2, 0) == 0 ? 4 : 0)
    }
  }

  part "flipflop" "asleep" {
    wire {
      d     = bits(clock_control.q, 2, 0) == 0
      clk   = clock_control.written
      clear = pic.int || signal.nmi || dma.hrq || signal.reset
    }
  }

  # I/O registers

  # Port 61h: bit 7 clears the keyboard; bits 5 and 3 disable the channel check and real-time
  # clock NMIs; bit 2 enables the speaker, bit 1 is its data and bit 0 the gate of timer 2.
  part "register" "io2" {
    decode "io" { at = "0x61" }
    wire { clear = signal.reset }
  }

  # Port 62h: the causes of an NMI, and timer 2.
  part "register" "io3" {
    decode "io" {
      at     = "0x62"
      access = "read"
    }
    wire { read = bitor(signal.nmi_causes, shl(pit.out2, 5)) }
  }

  # System timer

  part "i8253" "pit" {
    channel1     = false
    suspend_view = true
    decode "io" { at = "0x40-0x43" }
    wire {
      reset = signal.reset
      clk0  = power.q && clock.timer
      clk2  = power.q && clock.timer
      gate2 = io2.q[0]
    }
  }
}
