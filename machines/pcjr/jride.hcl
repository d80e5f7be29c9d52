card "pcjr-jride" {
  description = "jrIDE sidecar: a memory-mapped ATA interface with a boot ROM, a fixed disk and RAM"
  fits        = "pcjr-sidecar"

  variable "base" {
    description = "The address of its 16 KB block"
    default     = "0xC0000"
  }
  variable "rom" {
    description = "The option ROM, of which the first 3A00h bytes show"
    default     = "../firmware/jride.rom"
  }
  variable "memory" {
    description = "How much RAM it adds above the first 128 KB; 0 for none"
    default     = "608K"
  }
  variable "image" {
    description = "The disk's contents at power-on, which are never written back"
    default     = ""
  }

  part "ram" "store" {
    enabled = number(var.memory) > 0
    size    = var.memory
    decode "mem" { at = "0x20000" }
  }

  # The registers and the scratch RAM hide the end of a 16 KB image.
  part "rom" "option_rom" {
    image = var.rom
    decode "mem" {
      at       = var.base
      priority = -1
    }
  }

  bus "registers" { width = 4 }

  # Every address in the window is the data register, so REP MOVSW moves a sector.
  part "bridge" "sector_window" {
    to   = "registers"
    size = 1
    decode "mem" {
      at     = var.base + "0x3A00"
      length = 512
    }
  }

  # The command block, and then the control block.
  part "bridge" "task_file" {
    to = "registers"
    decode "mem" {
      at     = var.base + "0x3C00"
      length = 16
    }
  }

  # The enables of the RAM and of the ROM window, at 3C10h and 3C11h, are not modelled.
  part "ram" "scratch" {
    size = "0x4000" - "0x3C12"
    decode "mem" { at = var.base + "0x3C12" }
  }

  slot "bay" {
    connector = "ata"
    wire { reset = host.reset }
  }

  plug "fixed-disk" "c" {
    slot  = "bay"
    image = var.image
  }
}
