card "t100-ram-pack" {
  description = "Toshiba RAM PACK 16 (PA7242) or 32 (PA7244): RAM with a battery"
  fits        = "t100-pack"

  variable "size" {
    description = "16K or 32K"
    default     = "32K"
    validation {
      condition     = contains([16384, 32768], number(var.size))
      error_message = "A RAM PACK holds 16K or 32K."
    }
  }
  variable "blank" {
    description = "Whether a blank pack is in the slot when --media names none"
    default     = true
  }

  part "t100-pack-ports" "pack_glue" {
    inline   = true
    media    = "rampack"
    size     = var.size
    writable = true
    blank    = var.blank
    decode "io" { at = "0x18-0x1A" }
  }
}
