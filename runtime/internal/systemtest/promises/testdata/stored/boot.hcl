scenario "boot" {
  description = "Start up to the monitor's prompt"

  step { until = { text = "Ready" } }

  measure "ready" {}
  measure "work" { counter = "instructions" }
}

experiment "machines" {
  scenario = "boot"

  matrix {
    machine = ["pcjr", "convertible", "t100"]
  }
}
