card "shouter" {
  description = "Sends back what it hears, in capitals"
  fits        = "rs232"

  part "shouter" "device" {
    wire {
      txd  = host.txd
      uart = host.format
    }
  }

  drive { rxd = device.rxd }
}
