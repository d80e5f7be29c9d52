card "ibm-enhanced-color-display" {
  description = "IBM Enhanced Color Display (5154): 200 or 350 lines, direct drive"
  fits        = "display"

  part "crt" "tube" {
    title = "IBM Enhanced Color Display"
    input = "six-bit"
    brown = true

    # The polarity of vertical sync selects the mode.
    line_rate          = "15.75 kHz"
    negative_line_rate = "21.8 kHz"

    wire { video = host.video }
  }
}
