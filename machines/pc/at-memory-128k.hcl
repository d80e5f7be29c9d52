# The AT's other memory options extend this one.
card "ibm-at-memory-128k" {
  description = "IBM Personal Computer AT 128KB Memory Expansion Option, with parity"
  fits        = "at-bus"
  power       = 1000

  # Each bank's first address and size.
  locals {
    banks = { base = ["0x80000", "128K"] }
  }

  part "parity-ram" "bank" {
    for_each = local.banks
    size     = each.value[1]

    decode "mem" {
      at   = each.value[0]
      wait = 1
    }
    wire {
      # The card has one latch, which a write to any bank clears.
      clear         = host.reset || writes.written
      refresh       = host.refresh
      upset         = upset_glue.bits
      upset_address = upset_glue.address - each.value[0]
    }
  }

  part "register" "writes" {
    decode "mem" {
      for_each = local.banks
      at       = each.value[0]
      length   = each.value[1]
      snoop    = true
      when     = signal.error
    }
  }

  signal "error" { value = bitor(0, [for name in keys(local.banks) : bank[name].error]...) }

  part "parity-upset" "upset_glue" {
    inline        = true
    name          = self.name
    address_lines = 24
    first_address = min([for bank in local.banks : bank[0]]...)
  }

  drive { channel_check = signal.error }
}
