# The PCjr's largest picture takes 32 KB, and address mode 2 is reserved. Here that mode gives
# pages of 64 KB, in eight banks: enough for 320 by 400 in 16 colours, interlaced.
#
#   wirewrap run --scenario video-pages.hcl

machine "pcjr-64k-pages" {
  description = "A PCjr with video pages of 64 KB"
  extends     = "pcjr"

  signal "address_mode" { value = bits(page.q, 7, 6) }

  part "pcjr-gate-array" "vga" {
    wire { row_mask = shl(signal.address_mode == 2 ? 7 : signal.address_mode, 13) }
  }
}

scenario "bands" {
  description = "Each of the eight banks has a colour of its own"
  machine     = "pcjr-64k-pages"

  step { until = "Ready" }
  step { load = { file = "bands.bin", at = "0100:0000", start = true } }
  step { until = { picture = "bands.png" } }
}
