card "pcjr-internal-modem" {
  description = "IBM PCjr Internal Modem: an 8250A at 3F8h and a Smart 103 modem, 110 or 300 bits a second"
  fits        = "pcjr-modem"

  part "ibm-internal-modem" "modem_glue" {
    inline = true
    name   = self.slot
    clock  = host.baud
    decode "io" { at = "0b11_1111_1xxx" }
    wire { reset = host.reset }
  }

  drive { irq4 = modem_glue.intr }
}
