# Run it with `wirewrap run FILE`.
# `wirewrap list` shows the cards, and `wirewrap show FILE` the slots.
machine "NAME" {
  description = "A PCjr with more memory"
  extends     = "pcjr"

  plug "pcjr-ram-128k" "extra" {
    slot = "sidecar"
    base = "0x20000"
  }
}

# Check it with `wirewrap test FILE`.
scenario "starts" {
  step { until = "Ready" }
}
