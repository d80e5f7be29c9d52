connector "rs232" {
  description = "An RS-232C port. The host is the terminal end; data lines are 1 for mark, and the others 1 for on."

  line "txd" {
    description = "Transmitted data"
    from        = "host"
    rest        = 1
  }
  line "rts" {
    description = "Request to send"
    from        = "host"
  }
  line "dtr" {
    description = "Data terminal ready"
    from        = "host"
  }
  link "format" {
    description = "The speed and format that the host's UART is set to; unwired where software times the bits"
    from        = "host"
    protocol    = "serial_format"
  }

  line "rxd" {
    description = "Received data"
    from        = "card"
    rest        = 1
  }
  line "cts" {
    description = "Clear to send"
    from        = "card"
  }
  line "dsr" {
    description = "Data set ready"
    from        = "card"
  }
  line "dcd" {
    description = "Data carrier detect"
    from        = "card"
  }
  line "txc" {
    description = "A synchronous modem's transmitter clock, pin 15. Data changes as it comes on"
    from        = "card"
  }
  line "rxc" {
    description = "Its receiver clock, pin 17. It goes off in the middle of each bit"
    from        = "card"
  }
  line "ri" {
    description = "Ring indicator"
    from        = "card"
  }
}
