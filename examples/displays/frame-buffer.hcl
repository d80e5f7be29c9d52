# A frame buffer for each of IBM's two later displays. Neither is one of IBM's adapters.
#
#   wirewrap run frame-buffer.hcl#enhanced
#   wirewrap run frame-buffer.hcl#professional

machine "enhanced" {
  description = "640 by 350 dots in the Enhanced Color Display's 64 colours"

  clocks { dots = "16.257 MHz" }

  bus "mem" { width = 20 }
  bus "io" { width = 16 }

  part "i8088" "cpu" { clock = "8 MHz" }

  part "ram" "buffer" {
    size = "320K"
    decode "mem" { at = 0 }
  }

  part "rom" "rom" {
    image = "ramps.bin"
    decode "mem" { at = "0xFFF00" }
  }

  # It tells the ROM which display there is.
  part "register" "jumper" {
    decode "io" { at = 2 }
    wire { read = 0 }
  }

  part "mc6845" "crtc" {
    model = "hd46505s"
    decode "io" { at = 0 }
    wire { clk = clock.dots / 8 }
  }

  # Negative vertical sync puts the display in its mode of 350 lines and 64 colours.
  part "bitmap-serializer" "dots" {
    memory         = "mem"
    output         = "six-bit"
    negative_vsync = true
    height         = 350
    left           = 88
    top            = 15
    decode "mem" { at = "0x80000" }
    wire { raster = crtc.raster }
  }

  slot "display" {
    connector = "display"
    wire { video = dots.video }
  }

  plug "ibm-enhanced-color-display" "display" { slot = "display" }
}

machine "professional" {
  description = "640 by 480 dots at the Professional Graphics Display's analogue levels"
  extends     = "enhanced"

  clocks { dots = "30.12 kHz" * 800 }

  part "register" "jumper" {
    wire { read = 1 }
  }

  part "bitmap-serializer" "dots" {
    output = "analog"
    height = 480
    left   = 128
    top    = 18
  }

  plug "ibm-professional-graphics-display" "display" { slot = "display" }
}

scenario "enhanced" {
  description = "Sixty-four bars, each of another colour"
  machine     = "enhanced"

  step { until = { picture = "ramps-enhanced.png" } }
}

scenario "professional" {
  description = "Red, green, blue and grey, each at 64 levels"
  machine     = "professional"

  step { until = { picture = "ramps-professional.png" } }
}
