card "ibm-expansion-unit" {
  description = "IBM Expansion Unit: a receiver card and seven slots"
  fits        = "ibm-expansion-cable"

  # The cable does not carry OSC, so the expansion board makes its own.
  clocks { osc = "14.31818 MHz" }

  slot "channel" {
    connector    = "pc-bus"
    capacity     = 7
    power_budget = 15000

    # As in the manual's System to Adapter Compatibility Chart.
    refuses = [
      "ibm-memory-64-256k", "ibm-memory-256k", "ibm-monochrome-adapter", "ibm-color-graphics-adapter", "ibm-diskette-adapter",
    ]

    wire {
      clk   = host.clk
      reset = host.reset
      tc    = host.tc
      dack0 = host.dack[0]
      dack1 = host.dack[1]
      dack2 = host.dack[2]
      dack3 = host.dack[3]
    }
  }

  # The receiver card's diagnostic registers.

  part "expansion-test-ports" "test_glue" {
    inline = true
    decode "io" {
      at     = "0x214-0x216"
      ignore = "0xFC00"
    }
    decode "mem" {
      region = "addresses"
      at     = "0xF0000"
      snoop  = true
    }
  }

  drive {
    drq           = pack(slot.channel.drq3, slot.channel.drq2, slot.channel.drq1, 0)
    channel_check = slot.channel.channel_check

    irq = pack(
      slot.channel.irq7, slot.channel.irq6, slot.channel.irq5, slot.channel.irq4,
      slot.channel.irq3, slot.channel.irq2, 0, 0,
    )
  }
}
