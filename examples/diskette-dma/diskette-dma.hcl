# The PCjr has no DMA controller: its processor moves every diskette byte. What does one buy?
#
#   wirewrap sweep diskette-dma.hcl

card "dma-sidecar" {
  description = "An 8237 whose channel 0 serves the diskette controller, in the first 64 KB"
  fits        = "pcjr-sidecar"

  # Every bus master must keep its own copy of port A0h bit 4, and not ask while it is 1.
  part "register" "port_a0" {
    decode "io" {
      at    = "0b00_1010_0xxx"
      snoop = true
    }
    wire { clear = host.reset }
  }

  bus "channels" { width = 2 }

  part "i8237" "controller" {
    clock   = host.clk
    devices = "channels"
    decode "io" { at = "0b00_0000_xxxx" }
    wire {
      reset = host.reset
      hlda  = host.hlda
      dreq0 = host.drq
    }
  }

  # Channel 0's device is the diskette controller's data port.
  part "bridge" "diskette_data" {
    to = "io"
    decode "channels" {
      at     = 0
      length = 1
      offset = "0xF5"
    }
  }

  drive {
    hrq  = controller.hrq && !port_a0.q[4]
    dack = controller.dack0
  }
}

machine "pcjr-dma" {
  description = "A PCjr with a DMA sidecar"
  extends     = "pcjr"

  plug "dma-sidecar" "dma" { slot = "sidecar" }
}

scenario "job" {
  description = "Reads eight tracks and computes on each, by DMA if there is any"

  variable "work" {
    description = "Passes over each track, of about 90 ms each"
    default     = 2
  }
  variable "keys" {
    description = "What is typed meanwhile"
    default     = ""
  }

  step { until = "Ready" }
  step { insert = { a = "data.bin" } }
  step { load = { bytes = [var.work], at = "0x1000" } }
  step { load = { file = "job.bin", at = "0000:2000", start = true } }
  step "start" { until = { memory = "0x1001", equals = 1 } }
  step { type = var.keys }
  step "finish" { until = "Tracks read" }

  measure "job_time" {
    from = "start"
    to   = "finish"
  }

  measure "checksum" {
    memory = "0x1002"
    size   = 2
  }
}

scenario "inhibited" {
  description = "With port A0h bit 4 set the sidecar may not have the bus, and the controller overruns"

  step { until = "Ready" }
  step { insert = { a = "data.bin" } }
  step { load = { bytes = ["0x10"], at = "0x1004" } }
  step { load = { file = "job.bin", at = "0000:2000", start = true } }
  step { until = "Overrun" }
}

experiment "diskette-dma" {
  description = "The same job with and without DMA, as the computing grows and as someone types."
  scenario    = "job"

  # Nothing reads the keys, so they must fit in the keystroke buffer.
  matrix {
    machine = ["pcjr", "pcjr-dma"]
    work    = [0, 1, 2, 4]
    keys    = ["", "quick fox"]
  }
}
