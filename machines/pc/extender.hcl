card "ibm-extender" {
  description = "IBM Expansion Unit's extender card, with the unit on its cable"
  fits        = "pc-bus"

  variable "system_memory" {
    description = "Switches 1 to 4: where the system unit's RAM ends, and wait states begin"
    default     = "640K"

    validation {
      condition     = var.system_memory % "64K" == 0 && var.system_memory >= "64K" && var.system_memory <= "896K"
      error_message = "the card's switches set a multiple of 64K, from 64K to 896K."
    }
  }

  locals {
    segment_f = "0xF0000"

    # The cable gets what nothing in the system unit answers.
    last_resort = -100
  }

  bus "cable_mem" { width = 20 }
  bus "cable_io" { width = 16 }
  bus "cable_dma" { width = 2 }

  slot "cable" {
    connector = "ibm-expansion-cable"
    buses     = { mem = "cable_mem", io = "cable_io", dma = "cable_dma" }
    wire {
      clk   = host.clk
      reset = host.reset
      tc    = host.tc
      dack  = pack(host.dack3, host.dack2, host.dack1, host.dack0)
    }
  }

  plug "ibm-expansion-unit" "unit" { slot = "cable" }

  # The drivers

  part "bridge" "memory" {
    to = "cable_mem"

    decode "mem" {
      at       = 0
      length   = var.system_memory
      when     = enabled.q
      priority = local.last_resort
    }
    decode "mem" {
      at       = var.system_memory
      length   = local.segment_f - var.system_memory
      offset   = var.system_memory
      wait     = 1
      when     = enabled.q
      priority = local.last_resort
    }
    decode "mem" {
      at       = "0xF0000-0xFFFFF"
      offset   = local.segment_f
      access   = "read"
      when     = enabled.q
      priority = local.last_resort
    }

    # The receiver card latches these addresses, whoever takes the write.
    decode "mem" {
      at     = "0xF0000-0xFFFFF"
      offset = local.segment_f
      when   = enabled.q
      snoop  = true
    }
  }

  part "bridge" "ports" {
    to = "cable_io"
    decode "io" {
      at       = "0x0000-0xFFFF"
      when     = enabled.q
      priority = local.last_resort
    }
  }

  part "bridge" "transfers" {
    to = "cable_dma"
    decode "dma" {
      at       = "0-3"
      when     = enabled.q
      priority = local.last_resort
    }
  }

  # The wait test latch. Once it is set there is no need to listen.

  part "register" "wait_request" {
    decode "mem" {
      at     = var.system_memory
      length = local.segment_f - var.system_memory
      access = "read-write"
      snoop  = true
      when   = !waited.q
    }
  }

  part "flipflop" "waited" {
    wire {
      set   = (wait_request.was_read || wait_request.written) && !host.dack0
      clear = test_glue.high_written || host.reset
    }
  }

  # Ports 210h to 213h

  part "expansion-test-ports" "test_glue" {
    inline      = true
    high_access = "read-write"
    decode "io" {
      at     = "0x210-0x212"
      ignore = "0xFC00"
    }
    decode "mem" {
      region = "addresses"
      at     = local.segment_f
      snoop  = true
    }
  }

  part "register" "control" {
    decode "io" { at = "0b10_0001_0011" }
    wire { read = bitor(shl(var.system_memory / "64K", 4), pack(waited.q, enabled.q)) }
  }

  part "flipflop" "enabled" {
    initial = 1
    wire {
      d   = control.q[0]
      clk = control.written
      set = host.reset
    }
  }

  drive {
    drq1          = enabled.q && slot.cable.drq[1]
    drq2          = enabled.q && slot.cable.drq[2]
    drq3          = enabled.q && slot.cable.drq[3]
    irq2          = enabled.q && slot.cable.irq[2]
    irq3          = enabled.q && slot.cable.irq[3]
    irq4          = enabled.q && slot.cable.irq[4]
    irq5          = enabled.q && slot.cable.irq[5]
    irq6          = enabled.q && slot.cable.irq[6]
    irq7          = enabled.q && slot.cable.irq[7]
    channel_check = enabled.q && slot.cable.channel_check
  }
}
