# The PCjr's display takes its 16 KB from the first 128, so the BIOS offers DOS 112 KB however
# much is added. Here the shared RAM is decoded at the top instead, above four RAM sidecars. The open
# firmware finds it there, and offers 624 KB. IBM's does not look, and IBM sold no such machine.

machine "pcjr-640k" {
  description = "A PCjr changed to have 640 KB in one piece, with the shared RAM at 80000h"
  extends     = "pcjr"

  part "bridge" "shared_ram" {
    decode "mem" {
      at      = "0x80000-0x9FFFF"
      sync    = clock.ram_slot
      latency = local.ram_latency
    }
  }

  plug "pcjr-ram-128k" "ram" {
    for_each = range(4)
    slot     = "sidecar"
    base     = each.value * "128K"
  }

  part "program-port" "program_port" { memory_advice = "" }
}
