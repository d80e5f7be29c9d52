scenario "fixed-disk" {
  description = "A PCjr with no diskette drive starts from an ATA sidecar"
  machine     = "pcjr-64k"
  plug        = ["sidecar=pcjr-ata"]
  media       = { c = "visits.img" }

  step { until = "Visit 1" }
  step { press = "ctrl+alt+delete" }
  step { until = "Visit 2" }
}

scenario "jride" {
  description = "The same from a jrIDE, which also brings the memory up to 640 KB"
  machine     = "pcjr"
  plug        = ["sidecar=pcjr-jride"]
  media       = { c = "visits.img" }

  step { until = "Visit 1" }
  step { expect = { memory = "0x415", equals = 640, size = 2 } }
  step { press = "ctrl+alt+delete" }
  step { until = "Visit 2" }
}

machine "pcjr-with-pc-slot" {
  description = "An entry model with one PC slot wired straight to its buses"
  extends     = "pcjr-64k"

  slot "pc" {
    connector = "pc-bus"
    wire { reset = signal.reset }
  }

  plug "pc-ata" "adapter" { slot = "pc" }
}

scenario "pc-card" {
  description = "The same adapter as a PC card"
  machine     = "pcjr-with-pc-slot"
  media       = { c = "visits.img" }

  step { until = "Visit 1" }
}
