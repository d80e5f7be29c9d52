circuit "t100-pack-ports" {
  description = "A T100 pack's memory behind three ports"

  variable "media" { description = "The `memory-pack`'s media." }
  variable "size" { description = "The `memory-pack`'s size." }

  variable "writable" {
    description = "Whether it is RAM."
    default     = false
  }

  variable "blank" {
    description = "Whether a blank pack is in the slot when `--media` names none."
    default     = false
  }

  variable "image" {
    description = "A pack that is in the slot at power-on."
    default     = ""
  }

  region "ports" {
    description = "The address's low and high bytes, which can only be written, and the data."
    width       = 2
  }

  part "register" "address_low" {
    decode "ports" {
      at     = 0
      access = "write"
    }
  }

  part "register" "address_high" {
    decode "ports" {
      at     = 1
      access = "write"
    }
  }

  # The address does not count by itself, and wraps at the size of the pack.
  part "memory-pack" "memory" {
    media    = var.media
    size     = var.size
    writable = var.writable
    blank    = var.blank
    image    = var.image
    decode "ports" {
      at     = 2
      length = 1
      offset = bitor(shl(address_high.q, 8), address_low.q)
    }
  }
}
