card "ibm-memory-64-256k" {
  description = "IBM 64/256KB Memory Expansion Option, with parity"
  fits        = "pc-bus"

  variable "base" {
    description = "Its first address: switches 1 to 4"
    default     = "0x40000"

    validation {
      condition     = var.base % "64K" == 0
      error_message = "the card's switches set it on a 64 KB boundary."
    }
  }

  variable "size" {
    description = "How much of it answers: switches 5 to 8"
    default     = "64K"

    validation {
      condition     = contains([1, 2, 3, 4], var.size / "64K")
      error_message = "the card's switches select 64K, 128K, 192K or 256K."
    }
  }

  part "parity-ram" "store" {
    size = var.size
    decode "mem" { at = var.base }
    wire {
      clear         = host.reset
      refresh       = host.dack0
      upset         = upset_glue.bits
      upset_address = upset_glue.address - var.base
    }
  }

  part "parity-upset" "upset_glue" {
    inline        = true
    name          = self.name
    address_lines = 20
    first_address = var.base
  }

  drive { channel_check = store.error }
}
