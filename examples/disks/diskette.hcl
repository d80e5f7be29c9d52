scenario "diskette" {
  description = "A diskette starts, writes itself back, and remembers that after a restart"
  machine     = "pcjr"
  media       = { a = "visits.imd" }

  step { until = "Visit 1" }
  step { press = "ctrl+alt+delete" }
  step { until = "Visit 2" }
}

scenario "watchdog" {
  description = "When the diskette has gone, the adapter's watchdog ends the wait"
  machine     = "pcjr"

  step { until = "Ready" }
  step { insert = { a = "visits.imd" } }
  step { type = "int 13 ax=401 cx=1\n" }
  step { until = "CF=0" }
  step { eject = "a" }
  step { type = "int 13 ax=401 cx=1\n" }
  step "waiting" { until = { signal = "diskette.watchdog.q" } }
  step "timed_out" { until = { signal = "slot.diskette.irq6" } }
  step { until = "AX=8001" }

  measure "watchdog" {
    from = "waiting"
    to   = "timed_out"
    min  = "1s"
    max  = "3s"
  }
}

scenario "other-drive" {
  description = "The adapter takes any drive card"
  machine     = "pcjr"
  plug        = ["diskette.bay=diskette-drive-720k"]
  media       = { a = "visits.imd" }

  step { until = "Visit 1" }
}
