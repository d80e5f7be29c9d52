# The T100's manual gives only the handshake. The IBM Graphics Printer stands in for the rest.
card "toshiba-p1010" {
  description = "The handshake of Toshiba's Dot Matrix Printer P1010 (PA7251), on an IBM Graphics Printer"
  extends     = "ibm-graphics-printer"

  # These are the manual's least T4 and T5.
  part "parallel-printer" "engine" {
    busy_delay = "30us"
    busy_time  = "60us"
  }
}
