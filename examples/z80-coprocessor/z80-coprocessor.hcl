# What does a second processor buy when a job splits in two?
#
#   wirewrap compare pcjr z80-coprocessor.hcl --scenario z80-coprocessor.hcl --headless

card "z80-coprocessor" {
  description = "A Z80 with 32 KB of two-port RAM, which the 8088 sees too"
  fits        = "pcjr-sidecar"

  variable "rate" { default = "4 MHz" }

  clocks { z80 = var.rate }

  bus "local" { width = 16 }

  part "z80" "z80" {
    clock    = clock.z80
    memory   = "local"
    io       = ""
    priority = -1
    wire { reset = !control.q[0] }
  }

  # One RAM on two buses. It serves one processor at a time, and the 8088 goes first.
  part "ram" "shared" {
    size  = "32K"
    cycle = "400ns"
    decode "local" { at = 0 }
    decode "mem" { at = "0xA0000" }
  }

  # Bit 0 lets the Z80 out of reset. Reads 1 once it has halted.
  part "register" "control" {
    decode "io" { at = "0x300" }
    wire {
      clear = host.reset
      read  = z80.halted
    }
  }

  # A read here does not end until the Z80 has halted, so the 8088 needs no polling loop.
  part "register" "finished" {
    decode "io" {
      at     = "0x301"
      access = "read"
      ready  = z80.halted || !control.q[0]
    }
  }
}

machine "pcjr-z80" {
  extends = "pcjr"

  plug "z80-coprocessor" "second" { slot = "sidecar" }
}

scenario "two-checksums" {
  description = "The CRCs of two blocks of 2 KB: one on each processor, if there are two."

  step { until = "Ready" }
  step { wait = "100ms" }
  step "start" { load = { file = "host.bin", at = "1000:0000", start = true } }
  step "finish" { until = { memory = "0x1000", bytes = ["0x8C", "0xA4", "0xE6", "0x15"] } }

  measure "checksum_time" {
    from = "start"
    to   = "finish"
  }
}
