machine "tone" {
  description = "A square wave and a speaker"

  variable "pitch" { default = "500 Hz" }

  clocks {
    tone = var.pitch
  }

  part "counter" "divider" {
    width = 1
    wire { clk = clock.tone * 2 }
  }

  part "speaker" "speaker" {
    full_scale = 1
    wire { in = divider.q }
  }
}
