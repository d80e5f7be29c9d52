card "ibm-monochrome-adapter" {
  description = "The display half of the IBM Monochrome Display and Printer Adapter, with an IBM Monochrome Display"
  fits        = "pc-bus"

  variable "font" {
    description = "The character ROM: 256 characters of fourteen bytes"
    default     = "firmware/cp437-14.chr"
  }

  clocks { dot = "16.257 MHz" }

  bus "refresh" { width = 12 }

  part "ram" "buffer" {
    size = "4K"

    # The processor gets one turn in every character. The manual does not say when READY follows;
    # this time agrees with benchmarks of real adapters.
    decode "mem" {
      at      = "0xB0000-0xB7FFF"
      sync    = clock.dot / 9
      latency = 8 / clock.dot
    }
    decode "refresh" { at = 0 }
  }

  part "mc6845" "crtc" {
    decode "io" { at = "0b11_1011_0xxx" }

    # Bit 0 selects the card's crystal. The other clock was never fitted.
    wire { clk = control.q[0] && clock.dot / 9 }
  }

  part "register" "control" {
    decode "io" {
      at     = "0b11_1011_1000"
      access = "write"
    }
    wire { clear = host.reset }
  }

  part "register" "status" {
    decode "io" {
      at     = "0b11_1011_1010"
      access = "read"
    }
    wire { read = bitor("0xF0", pack(dots.lit, 0, 0, crtc.hsync)) }
  }

  part "monochrome-serializer" "dots" {
    memory = "refresh"
    font   = var.font
    clock  = clock.dot
    wire {
      raster = crtc.raster
      enable = control.q[3]
      blink  = control.q[5]
    }
  }

  slot "display" {
    connector = "display"
    wire { video = dots.video }
  }

  plug "ibm-monochrome-display" "display" { slot = "display" }
}
