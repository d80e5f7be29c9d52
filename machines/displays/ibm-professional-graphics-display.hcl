card "ibm-professional-graphics-display" {
  description = "IBM Professional Graphics Display (5175): 640 by 480"
  fits        = "display"

  part "crt" "tube" {
    title          = "IBM Professional Graphics Display"
    input          = "analog"
    line_rate      = "30.12 kHz"
    min_frame_rate = "60.02 Hz"
    max_frame_rate = "60.02 Hz"
    wire { video = host.video }
  }
}
