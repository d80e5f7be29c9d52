connector "pcjr-sidecar" {
  description = "The PCjr's I/O channel, which each attachment passes on to the next"

  bus "mem" { width = 20 }
  bus "io" { width = 16 }

  clock "clk" {
    description = "The processor's clock"
    nominal     = "14.31818 MHz" / 3
  }

  line "reset" { from = "host" }

  line "irq1" { from = "card" }
  line "irq2" { from = "card" }
  line "irq7" { from = "card" }

  line "hrq" {
    description = "Asks for the bus. A master must latch bit 4 of port A0h, and not ask while it is 1"
    from        = "card"
  }

  line "hlda" {
    description = "The processor has given up the bus"
    from        = "host"
    grants      = "hrq"
  }

  line "drq" {
    description = "The diskette controller has a byte to move"
    from        = "host"
  }

  line "dack" {
    description = "A DMA controller is moving that byte"
    from        = "card"
  }

  sound "audio" {
    description = "Heard when port 61h selects the I/O channel"
    from        = "card"
  }
}
