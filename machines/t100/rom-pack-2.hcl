# The manual gives it the RAM PACK's slot and ports, and no more. It is taken to use them alike.
card "t100-rom-pack-2" {
  description = "Toshiba ROM PACK-2: up to 32 KB of ROM, read a byte at a time through ports"
  fits        = "t100-pack"

  variable "image" {
    description = "A pack that is in the slot at power-on"
    default     = ""
  }

  part "t100-pack-ports" "pack_glue" {
    inline = true
    media  = "rompack2"
    size   = "32K"
    image  = var.image
    decode "io" { at = "0x18-0x1A" }
  }
}
