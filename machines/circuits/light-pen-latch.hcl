circuit "light-pen-latch" {
  description = "The flip-flop that strobes a 6845 when a light pen sees the beam, and the two ports that work it"

  region "ports" {
    description = "A write to the first clears the latch, and a write to the second sets it."
    width       = 1
  }

  input "light" { description = "A rising edge sets the latch." }
  input "reset" { description = "Clears the latch." }

  part "register" "pen_clear" {
    decode "ports" {
      at     = 0
      access = "write"
    }
  }

  part "register" "pen_preset" {
    decode "ports" {
      at     = 1
      access = "write"
    }
  }

  part "flipflop" "pen_latch" {
    wire {
      d     = 1
      clk   = input.light
      set   = pen_preset.written
      clear = pen_clear.written || input.reset
    }
  }

  output "q" {
    description = "The latch."
    value       = pen_latch.q
  }
}
