# The machine of v1.state and v1.recording. None of the three may ever change: every release must open them.
machine "counter" {
  clocks { cpu = "1 MHz" }

  bus "mem" { width = 20 }
  bus "io" { width = 16 }

  part "i8088" "cpu" {
    clock = clock.cpu
    wire {
      intr   = pic.int
      vector = pic.vector
    }
  }

  part "i8259" "pic" {
    decode "io" { at = "0x20-0x21" }
    wire {
      inta = cpu.inta
      ir0  = pit.out0
    }
  }

  part "i8253" "pit" {
    decode "io" { at = "0x40-0x43" }
    wire { clk0 = clock.cpu }
  }

  part "switches" "dial" {
    width   = 8
    control = "dial"
  }

  part "register" "dial_port" {
    decode "io" { at = "0x60" }
    wire { read = dial.q }
  }

  part "ram" "ram" {
    size = "4K"
    decode "mem" { at = 0 }
  }

  part "rom" "rom" {
    image = "counter.bin"
    decode "mem" { at = "0xFFF00" }
  }
}
