# A Convertible with a 640 by 400 panel, and twice the refresh buffer to fill it in graphics.
machine "tall-panel" {
  extends = "convertible"

  bus "lcd" { width = 16 }

  # The firmware splits the scan for a panel of 200 lines, so this one is scanned whole.
  part "convertible-lcd-controller" "lcdc" {
    height      = 400
    buffer_size = "32K"
    wire { two_panels = 0 }
  }

  part "ram" "refresh_buffer" { size = "32K" }

  part "ram" "font_ram" {
    decode "lcd" { at = "0x8000" }
  }

  plug "tall-lcd" "display" {}
}

card "tall-lcd" {
  extends = "convertible-lcd"
  part "lcd" "panel" { aspect_height = 1762 }
}

scenario "fifty-rows" {
  description = "R6 asks for 50 rows of text, and the last one begins at B9EA0h"
  machine     = "tall-panel"

  step { until = "Ready" }
  step { type = "out 3d4 6; out 3d5 32; enter b9ea0 45 7 6e 7 64 7\n" }
  step { until = "End" }
}
