card "t100-television" {
  description = "An NTSC colour television on an RF modulator, which is too soft for 80 columns"
  extends     = "t100-color-display"

  part "crt" "tube" {
    title          = "Television"
    input          = "composite"
    min_frame_rate = "60 Hz"
    soft           = true
  }
}
