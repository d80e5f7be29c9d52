# How many processors can one memory feed?
#
#   wirewrap sweep shared-memory.hcl

machine "shared-memory" {
  variable "processors" {
    description = "How many Z80s share the RAM"
    default     = 4
  }

  clocks { cpu = "4 MHz" }

  bus "mem" { width = 16 }

  part "z80" "cpu" {
    for_each = range(var.processors)
    clock    = clock.cpu
    io       = ""
  }

  # It holds zeros, which are NOPs. Alone, a Z80 fetches one in each microsecond.
  part "ram" "ram" {
    size  = "64K"
    cycle = "250ns"
    decode "mem" { at = 0 }
  }
}

scenario "ten-milliseconds" {
  step { wait = "10ms" }

  measure "fetches" { counter = "mem.ram.accesses" }
}

experiment "saturation" {
  description = "The RAM gives four fetches a microsecond, so a fifth processor adds only waiting."
  scenario    = "ten-milliseconds"

  matrix { processors = [1, 2, 3, 4, 5, 6, 7, 8] }
}
