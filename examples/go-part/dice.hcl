# `wirewrap` itself does not know the kind "lfsr". Run this with: go run . run dice.hcl

machine "pcjr-dice" {
  extends = "pcjr"

  part "lfsr" "dice" {
    decode "io" { at = "0x300" }
  }
}

scenario "rolls" {
  step { until = "Ready" }
  step { type = "out 300 1; in 300; in 300\n" }
  step { until = "0300: B8" }
  step { until = "0300: 5C" }
  step { expect = { signal = "dice.q", equals = "0x5C" } }

  measure "accesses" { counter = "io.dice.accesses" }
}
