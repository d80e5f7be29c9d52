# A sidecar to make your own. `wirewrap parts` lists what can go on it.
card "NAME" {
  description = "A port that reads back the complement of what was written"
  fits        = "pcjr-sidecar"

  variable "port" { default = "0x300" }

  part "register" "latch" {
    decode "io" { at = var.port }
    wire { read = bitxor(latch.q, "0xFF") }
  }
}

# Run it with `wirewrap run FILE`.
machine "pcjr-NAME" {
  extends = "pcjr"

  plug "NAME" "mine" { slot = "sidecar" }
}

# Check it with `wirewrap test FILE`.
scenario "complements" {
  step { until = "Ready" }
  step { type = "out 300 0F; in 300\n" }
  step { until = "0300: F0" }
}
