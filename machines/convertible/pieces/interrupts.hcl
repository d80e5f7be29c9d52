# A piece of convertible.hcl: the interrupt controller and the NMIs.

machine "convertible-board-interrupts" {
  part "i8259" "pic" {
    rotation  = false
    cascading = false
    decode "io" { at = "0x20-0x21" }

    # Bit 6 of port 72h chooses one of the two diagnostic registers (reported).
    decode "io" {
      for_each = [0, 1]
      at       = "0x63"
      length   = 1
      access   = "read"
      region   = "diagnostic"
      offset   = each.value
      when     = clock_control.q[6] == each.value
    }
    wire {
      reset = signal.reset
      inta  = cpu.inta
      ir0   = signal.simulated[1] || pit.out0
      ir1   = scan_code_full.q
      ir2   = signal.simulated[2] || slot.channel.irq2
      ir3   = signal.simulated[3] || slot.channel.irq3
      ir4   = signal.simulated[4] || slot.channel.irq4 || slot.modem.irq4
      ir5   = signal.simulated[5] || slot.channel.irq5
      ir6   = signal.simulated[6] || slot.channel.irq6 || fdc.int && dor.q[3]
      ir7   = signal.simulated[7] || slot.channel.irq7 || signal.printer_interrupt
    }
  }

  # Bits 7-2 stand for their own levels, bit 1 for level 0, and bit 0 for a channel check (reported).
  part "register" "simulation" {
    decode "io" {
      at     = "0x63"
      access = "write"
    }
    wire { clear = signal.reset }
  }

  signal "simulated" { value = clock_control.q[7] ? simulation.q : 0 }

  # Each cause of an NMI behind its own mask, in the order of port 62h.
  signal "nmi_causes" {
    value = pack(
      diskette_touched.q && diskette_control.q[7],
      channel_check.q && check_mask.q[7],
      0,
      signal.keyboard_cleared && features.q[7],
      suspend.q && power_control.q[2],
      rtc.irq && !io2.q[3],
      0,
      signal.keyboard_latched && features.q[7],
    )
  }

  signal "nmi" { value = clock_control.q[5] && signal.nmi_causes != 0 }

  part "flipflop" "channel_check" {
    wire {
      set   = slot.channel.channel_check || signal.simulated[0]
      clear = io2.q[5] || signal.reset
    }
  }

  # Port A0h: bit 7 enables the channel check NMI. Bits 2-0 read the level in service.
  part "register" "check_mask" {
    decode "io" { at = "0xA0" }
    wire {
      clear = signal.reset
      read  = bitor(bitand(check_mask.q, "0x80"), signal.level_in_service)
    }
  }

  signal "level_in_service" {
    value = (
      pic.in_service[0] ? 0 : pic.in_service[1] ? 1 : pic.in_service[2] ? 2 : pic.in_service[3] ? 3 :
      pic.in_service[4] ? 4 : pic.in_service[5] ? 5 : pic.in_service[6] ? 6 : 7
    )
  }
}
