# The PCjr's display takes its 16 KB from the first 128, so DOS stops at 112 KB however much
# is added. What if the shared RAM were decoded at the top, as in the library's pcjr-640k?
#
#   wirewrap sweep pcjr-640k.hcl
#   wirewrap run pcjr-640k --media a=freedos.img

machine "pcjr-four-sidecars" {
  description = "A 640 KB PCjr as IBM would have sold it"
  extends     = "pcjr"

  plug "pcjr-ram-128k" "ram" {
    for_each = range(1, 5)
    slot     = "sidecar"
    base     = each.value * "128K"
  }
}

scenario "memory" {
  description = "How much memory DOS is offered, and how fast the bottom of it is"
  machine     = "pcjr-640k"

  step { until = "Ready" }
  step { expect = { absent = "FAULT" } }

  # The sieve moves to a sidecar if the BIOS has counted one; this keeps it where DOS would load it.
  step { load = { bytes = [0, 0], at = "0x415" } }
  step "start" { load = { file = "../sieve/sieve.bin", at = "1000:0000", start = true } }
  step "finish" { until = { memory = "0x1000", equals = 1899, size = 2 } }
  step { until = "1899 primes" }

  measure "kilobytes_for_dos" {
    memory = "0x413"
    size   = 2
  }

  measure "sieve_time" {
    from = "start"
    to   = "finish"
  }
}

scenario "diskette" {
  description = "It starts from a diskette"
  machine     = "pcjr-640k"
  media       = { a = "../disks/visits.imd" }

  step { until = "Visit 1" }
}

scenario "fixed-disk" {
  description = "It starts from a fixed disk, in the fifth sidecar"
  machine     = "pcjr-640k"
  plug        = ["sidecar=pcjr-ata"]
  media       = { c = "../disks/visits.img" }

  step { until = "Visit 1" }
}

experiment "pcjr-640k" {
  description = "The stock machine, the same with four RAM sidecars, and those with the shared RAM moved."
  scenario    = "memory"

  matrix {
    machine = ["pcjr", "pcjr-four-sidecars", "pcjr-640k"]
  }
}
