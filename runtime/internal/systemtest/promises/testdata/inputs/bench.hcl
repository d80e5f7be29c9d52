# A machine and scenarios that fill every optional field of the commands' JSON.
machine "bench" {
  description = "Counts the ticks of a timer"

  variable "rate" { default = "1 MHz" }

  clocks { cpu = var.rate }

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

  slot "serial" {
    description  = "For the cable"
    connector    = "rs232"
    power_budget = 100
  }

  plug "lamp" "lamp" { slot = "serial" }

  part "ram" "ram" {
    size = "4K"
    decode "mem" { at = 0 }
  }

  part "rom" "rom" {
    image = "counter.bin"
    decode "mem" { at = "0xFFF00" }
  }
}

card "lamp" {
  description = "Only draws power"
  fits        = "rs232"
  power       = 20
}

scenario "count" {
  description = "Count for a while"
  machine     = "bench"

  variable "time" { default = "25ms" }

  step { wait = var.time }

  measure "elapsed" {}
  measure "work" { counter = "instructions" }
}

scenario "fail" {
  machine = "bench"

  step { expect = { signal = "dial.q", equals = 9 } }
}

scenario "send" {
  machine = "pcjr"

  step { send = "hello" }
}

experiment "times" {
  description = "One point cannot run"
  scenario    = "count"

  matrix {
    time = ["25ms", "soon"]
  }
}
