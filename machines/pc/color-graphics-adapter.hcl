card "ibm-color-graphics-adapter" {
  description = "IBM Color/Graphics Monitor Adapter, with an IBM Color Display"
  extends     = "pc-card-color"
  fits        = "pc-bus"

  variable "snow" {
    description = "Whether the processor's accesses show as snow in 80 columns"
    default     = true
  }

  # The processor gets one turn in every sixteen dots. With READY eleven dots later it has
  # the 3 to 8 wait states, 5.8125 on average, that Andrew Jenner found on the real card.
  part "ram" "buffer" {
    decode "mem" {
      at      = "0xB8000-0xBFFFF"
      sync    = host.osc / 16
      latency = 11 / host.osc
    }
  }

  part "mc6845" "crtc" {
    wire {
      clk   = mode.q[0] ? host.osc / 8 : host.osc / 16
      lpstb = pen_latch.q
    }
  }

  part "register" "mode" {
    wire { clear = host.reset }
  }

  part "register" "color" {
    wire { clear = host.reset }
  }

  part "register" "status" {
    wire { read = bitor("0xF0", pack(crtc.vsync, !slot.light_pen.switch, pen_latch.q, !crtc.de)) }
  }

  part "light-pen-latch" "pen_glue" {
    inline = true
    decode "io" {
      at     = "0x3DB-0x3DC"
      ignore = "0xFC00"
      access = "write"
    }
    wire {
      light = slot.light_pen.light
      reset = host.reset
    }
  }

  part "color-serializer" "dots" {
    # Only for reading graphics screens as text: where a PC's BIOS keeps its shapes.
    glyph_bus    = "mem"
    glyph_tables = ["0xFFA6E"]

    decode "mem" {
      enabled = var.snow
      at      = "0xB8000-0xBFFFF"
      access  = "read-write"
      snoop   = true
    }
  }

  slot "light_pen" {
    connector = "light-pen-port"
    wire { video = dots.video }
  }

  plug "ibm-color-display" "display" { slot = "display" }
}
