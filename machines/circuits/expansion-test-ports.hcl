circuit "expansion-test-ports" {
  description = "The diagnostic registers at each end of the IBM Expansion Unit's cable"

  variable "high_access" {
    description = "Whether the address's high byte takes writes too: read or read-write."
    default     = "read"
  }

  region "ports" {
    description = "A byte of data, and the high and low bytes of the latched address."
    width       = 2
  }

  region "addresses" {
    description = "A write to it latches its address. It is meant to snoop."
    width       = 16
  }

  part "register" "data" {
    decode "ports" { at = 0 }
  }

  part "address-latch" "address" {
    decode "addresses" { at = 0 }
  }

  part "register" "address_high" {
    decode "ports" {
      at     = 1
      access = var.high_access
    }
    wire { read = bits(address.q, 15, 8) }
  }

  part "register" "address_low" {
    decode "ports" {
      at     = 2
      access = "read"
    }
    wire { read = bits(address.q, 7, 0) }
  }

  output "high_written" {
    description = "Pulses when the address's high byte is written."
    value       = address_high.written
  }
}
