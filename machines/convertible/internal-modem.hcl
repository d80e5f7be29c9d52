card "convertible-internal-modem" {
  description = "IBM PC Convertible Internal Modem: an 8250A at 3F8h and a modem for 110, 300 or 1200 bits a second"
  extends     = "convertible-card-power"
  fits        = "convertible-modem"

  # Bit 1 of port 7Ch is the card's power.
  part "ibm-internal-modem" "modem_glue" {
    inline = true
    name   = self.slot
    model  = "convertible"
    clock  = clock.baud
    decode "io" {
      at   = "0x3F8"
      when = system.q[1]
    }
    wire { powered = system.q[1] }
  }

  drive { irq4 = modem_glue.intr && modem_glue.out2 }
}
