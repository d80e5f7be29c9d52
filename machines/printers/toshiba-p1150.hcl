# The T100's manual gives only the handshake. The IBM Graphics Printer stands in for the rest.
card "toshiba-p1150" {
  description = "The handshake of Toshiba's Dot Matrix Printer P1150 (PA7252), on an IBM Graphics Printer"
  extends     = "ibm-graphics-printer"

  # This is the manual's least T5. For T4 it gives only a limit.
  part "parallel-printer" "engine" { busy_time = "100us" }
}
