machine "counter" {
  description = "The toy processor, with a bar graph at 80h and nothing to show it on"

  bus "mem" { width = 8 }

  part "toy" "cpu" { clock = "1 kHz" }

  part "ram" "ram" {
    size = 128
    decode "mem" { at = 0 }
  }

  part "bar-graph" "graph" {
    decode "mem" { at = "0x80" }
  }
}

# The connector and the monitor come from Wirewrap's library.
machine "counter-with-display" {
  description = "The counter, with an IBM Color Display"
  extends     = "counter"

  slot "display" {
    connector = "display"
    wire { video = graph.video }
  }

  plug "ibm-color-display" "display" { slot = "display" }
}
