# Mistakes whose diagnostics have a suggestion and a note.
machine "broken" {
  bus "mem" { width = 16 }

  part "ramm" "typo" {}

  part "flipflop" "twice" {}
  part "flipflop" "twice" {}
}
