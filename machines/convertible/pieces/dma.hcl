# A piece of convertible.hcl: the DMA controller.

machine "convertible-board-dma" {
  # A device answers at its channel's number. The wait state is the fifth clock of a transfer.
  bus "dma" {
    width = 2
    wait  = 1
  }

  part "i8237" "dma" {
    clock   = clock.cpu
    devices = "dma"
    reduced = true
    decode "io" { at = "0x00-0x0F" }
    wire {
      reset = signal.reset
      hlda  = cpu.hlda
      dreq1 = slot.channel.drq1
      dreq2 = slot.channel.drq2 || fdc.drq && dor.q[3]
      dreq3 = slot.channel.drq3
      page1 = bits(page[1].q, 3, 0)
      page2 = bits(page[2].q, 3, 0)
      page3 = bits(page[3].q, 3, 0)
    }
  }

  part "register" "page" {
    for_each = { 1 = "0x83", 2 = "0x81", 3 = "0x82" }
    decode "io" {
      at     = each.value
      access = "write"
    }
    wire { clear = !power.q }
  }
}
