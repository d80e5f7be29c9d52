# The library's XT, with a small test program in the place of its BIOS.
#
#   wirewrap run xt.hcl

machine "xt" {
  extends = "xt"

  variable "bios" {
    description = "The 8 KB system ROM"
    default     = "selftest.bin"
  }

  part "rom" "rom" {
    size = "8K"
    decode "mem" { at = "0xFE000" }
  }
}
