# The IBM PCjr, in the order of section 2 of its Technical Reference.

machine "pcjr" {
  description = "IBM PCjr, 128 KB, one diskette drive"
  extends     = "pcjr-64k"

  plug "pcjr-memory-expansion" "expansion" { slot = "memory" }
  plug "pcjr-diskette-adapter" "diskette" { slot = "diskette" }
}

machine "pcjr-64k" {
  description = "IBM PCjr entry model, 64 KB, no diskette drive"

  variable "bios" {
    description = "The 64 KB system ROM"
    default     = "../firmware/pcjr.rom"
  }

  variable "font" {
    description = "The 2 KB character generator"
    default     = "../firmware/cp437.chr"
  }

  variable "rollover" {
    description = "How many keys can be down before another is a phantom: 2 is the manual's worst case, and 0 no limit"
    default     = 0
  }

  clocks {
    crystal = "14.31818 MHz"
    cpu     = clock.crystal / 3
    color   = clock.crystal / 4
    baud    = clock.crystal / 8
    timer   = clock.crystal / 12

    # The gate array lets the processor at the RAM once in every 1.1 us.
    ram_slot = clock.crystal / 16
  }

  # From the start of that slot to READY. The manual gives no figure: this is the time that
  # agrees with benchmarks of real machines.
  locals { ram_latency = 10 / clock.crystal }

  bus "mem" { width = 20 }

  bus "io" {
    width = 16
    wait  = 2
  }

  # The RAM as the gate array sees it.
  bus "shared" { width = 17 }

  # The real board has no button, but a cartridge's reset tab pulls the same line.
  part "switches" "reset_button" {
    width   = 1
    control = "reset"
  }

  signal "reset" { value = reset_button.q || slot.cart1.reset || slot.cart2.reset }

  # Processor and support

  part "i8088" "cpu" {
    clock = clock.cpu
    wire {
      reset  = signal.reset
      intr   = pic.int
      vector = pic.vector
      nmi    = keyboard_latch.q && nmi_mask.q[7]
      hold   = slot.sidecar.hrq
    }
  }

  part "i8259" "pic" {
    # An interrupt that OUT unmasks comes too late for the end of that instruction.
    write_delay = "2us"
    decode "io" { at = "0b00_0010_0xxx" }
    wire {
      inta = cpu.inta
      ir0  = pit.out0
      ir1  = slot.sidecar.irq1
      ir2  = slot.sidecar.irq2
      ir3  = uart.intr
      ir4  = slot.modem.irq4
      ir5  = crtc.vsync
      ir6  = slot.diskette.irq6
      ir7  = slot.sidecar.irq7
    }
  }

  part "i8253" "pit" {
    decode "io" { at = "0b00_0100_0xxx" }
    wire {
      clk0 = clock.timer
      # Timer 1 times the keyboard's bits, or counts the ticks missed during diskette work.
      clk1  = nmi_mask.q[5] ? pit.out0 : clock.timer
      clk2  = clock.timer
      gate2 = ppi.pb[0]
    }
  }

  part "i8255" "ppi" {
    decode "io" { at = "0b00_0110_0xxx" }
    wire {
      reset = signal.reset
      pc_in = pack(
        !slot.keyboard_cord.occupied,
        signal.keyboard_data,
        pit.out2,
        signal.cassette_data,
        !slot.memory.occupied,
        !slot.diskette.occupied,
        !slot.modem.occupied,
        keyboard_latch.q,
      )
    }
  }

  # Port A0h: bit 7 enables NMI, bit 6 the infra-red test, bit 5 selects timer 1's clock.
  part "register" "nmi_mask" {
    decode "io" { at = "0b00_1010_0xxx" }
    wire {
      clear = signal.reset
      read  = "0xFF"
    }
  }

  # RAM

  # Without the expansion these 64 KB answer twice.
  part "ram" "base_ram" {
    size = "64K"
    decode "shared" {
      at       = "0x00000-0x1FFFF"
      priority = -1
    }
  }

  slot "memory" { connector = "pcjr-memory" }

  # The gate array makes the RAM's cycles. While it is held in reset, the data bus floats.
  part "register" "no_cycle" {
    decode "shared" {
      at       = "0x00000-0x1FFFF"
      when     = vga.stopped
      priority = 100
    }
    wire { read = "0xFF" }
  }

  part "bridge" "shared_ram" {
    to = "shared"
    decode "mem" {
      at      = "0x00000-0x1FFFF"
      sync    = clock.ram_slot
      latency = local.ram_latency
    }
  }

  # ROM

  part "rom" "system_rom" {
    image = var.bios
    size  = "64K"
    decode "mem" { at = "0xF0000" }
  }

  slot "cart1" { connector = "pcjr-cartridge-slot" }
  slot "cart2" { connector = "pcjr-cartridge-slot" }

  plug "pcjr-cartridge" "cart1" { slot = "cart1" }

  plug "pcjr-cartridge" "cart2" {
    slot  = "cart2"
    media = "cart2"
    base  = "0xD0000"
  }

  # I/O channel

  slot "sidecar" {
    connector    = "pcjr-sidecar"
    capacity     = 5
    power_budget = 400
    wire {
      clk   = clock.cpu
      reset = signal.reset
      hlda  = cpu.hlda
      drq   = slot.diskette.drq
    }
  }

  slot "diskette" {
    connector = "pcjr-diskette"
    wire {
      reset = signal.reset
      dack  = slot.sidecar.dack
    }
  }

  slot "modem" {
    connector = "pcjr-modem"
    wire { reset = signal.reset }
  }

  # Cassette

  signal "cassette_motor" { value = !ppi.pb[3] && !ppi.pb[4] }

  part "cassette-recorder" "recorder" {
    wire {
      motor = signal.cassette_motor
      in    = pit.out2
    }
  }

  # With the motor off, the output wraps round to the input.
  signal "cassette_data" { value = signal.cassette_motor ? recorder.out : pit.out2 }

  # Video

  part "mc6845" "crtc" {
    decode "io" { at = "0b11_1101_0xxx" }
    wire {
      clk   = !vga.stopped && (vga.hibw ? clock.crystal / 8 : clock.crystal / 16)
      lpstb = light_pen.q
    }
  }

  part "pcjr-gate-array" "vga" {
    memory = "shared"
    font   = var.font

    # Only for reading graphics screens as text: where a BIOS keeps its shapes.
    glyph_bus    = "mem"
    glyph_tables = ["0xFFA6E", "0xFE05E"]

    # Its port waits for the same slot as the RAM. The manual does not say so, but raster effects that
    # count clocks between writes stay on their scan lines on a real machine.
    decode "io" {
      at   = "0b11_1101_1010"
      sync = clock.ram_slot
    }

    wire {
      raster      = crtc.raster
      alpha       = ppi.pb[2]
      expansion   = slot.memory.occupied
      pen_trigger = light_pen.q
      pen_switch  = slot.light_pen.switch

      # The address multiplexer. The 6845 gives A13 to A1 and the CRT page the lines above, but
      # the address mode can give A13 and A14 to the row scan.
      page_address = bits(page.q, 2, 0) * "16K"
      address_mask = "0x3FFF"
      row_mask     = shl(bits(page.q, 7, 6), 13)
      row_shift    = 13
    }
  }

  part "register" "page" {
    decode "io" {
      at     = "0b11_1101_1111"
      access = "write"
    }
  }

  # The processor page. A14 is not decoded, so its 16 KB appear twice.
  part "bridge" "video_window" {
    to = "shared"
    decode "mem" {
      at      = "0xB8000-0xBBFFF"
      ignore  = "0x4000"
      offset  = bits(page.q, 5, 3) * "16K"
      sync    = clock.ram_slot
      latency = local.ram_latency
    }
  }

  slot "display" {
    connector = "display"
    wire { video = vga.video }
  }

  plug "ibm-color-display" "display" { slot = "display" }

  slot "light_pen" {
    connector = "light-pen-port"
    wire { video = vga.video }
  }

  part "light-pen-latch" "pen_glue" {
    inline = { pen_latch = "light_pen" }
    decode "io" {
      at     = "0x3DB-0x3DC"
      ignore = "0xFC00"
      access = "write"
    }
    wire { light = slot.light_pen.light }
  }

  # Beeper and sound

  signal "timer_sound" { value = pit.out2 && ppi.pb[1] }

  part "speaker" "beeper" {
    volume     = 20
    full_scale = 1
    wire { in = signal.timer_sound && !ppi.pb[4] }
  }

  part "sn76496" "psg" {
    clock = clock.color
    decode "io" { at = "0b00_1100_0xxx" }
  }

  signal "sound_select" { value = bits(ppi.pb, 6, 5) }

  # The multiplexer and the amplifier behind the audio jack.
  part "speaker" "audio" {
    lowpass = "4.8 kHz"
    wire {
      in = (
        signal.sound_select == 3 ? psg.out :
        signal.sound_select == 2 ? slot.sidecar.audio :
        signal.sound_select == 1 ? signal.cassette_data * "0x4000" :
        signal.timer_sound * "0x4000"
      )
    }
  }

  # Infra-red link and keyboard

  part "pcjr-keyboard" "keyboard" { rollover = var.rollover }

  # Pasted text waits for room. A key would be missed with NMI masked, and would spoil a tape record.
  part "type-ahead" "type_ahead" {
    memory = "mem"
    wire { hold = !nmi_mask.q[7] || signal.cassette_motor }
  }

  slot "keyboard_cord" { connector = "pcjr-keyboard-port" }

  part "ir-receiver" "receiver" {
    wire {
      light = keyboard.data && !slot.keyboard_cord.occupied
      test  = nmi_mask.q[6] && pit.out2
    }
  }

  signal "keyboard_data" { value = slot.keyboard_cord.occupied ? keyboard.data : receiver.data }

  # A start bit sets it, and reading port A0h clears it.
  part "flipflop" "keyboard_latch" {
    wire {
      d     = 1
      clk   = signal.keyboard_data
      clear = nmi_mask.was_read
    }
  }

  # Programs

  # Not on the real board: the open DOS reports here on a program that --program has started.
  part "program-port" "program_port" {
    disks = [
      "a=360K", "a=400K", "a=720K", "a=800K",
      "b=360K", "b=400K", "b=720K", "b=800K",
      "c=306x4x17", "c=306x8x17", "c=733x5x17",
    ]
    boot          = ["a", "c"]
    memory_advice = "the machine pcjr-640k has 624 KB"
    disk_advice   = "--plug sidecar=pcjr-ata adds a fixed disk"

    decode "io" {
      at       = "0xE6-0xE7"
      priority = -1
    }
  }

  # Games interface

  part "register" "game_port" {
    decode "io" { at = "0b10_0000_0xxx" }
    wire {
      read = bitor(game_timers.q, shl(signal.buttons, 4))
    }
  }

  signal "buttons" {
    value = pack(!slot.joystick2.button2, !slot.joystick2.button1, !slot.joystick1.button2, !slot.joystick1.button1)
  }

  part "ne558" "game_timers" {
    minimum = "24.2us"
    per_ohm = "11ns"
    wire {
      trigger = game_port.written
      r0      = slot.joystick1.x
      r1      = slot.joystick1.y
      r2      = slot.joystick2.x
      r3      = slot.joystick2.y
    }
  }

  slot "joystick1" { connector = "pcjr-joystick-port" }
  slot "joystick2" { connector = "pcjr-joystick-port" }

  # Serial port

  part "ins8250" "uart" {
    clock = clock.baud
    decode "io" { at = "0b10_1111_1xxx" }
    wire {
      reset = signal.reset
      sin   = slot.serial.rxd
      cts   = slot.serial.cts
      dsr   = slot.serial.dsr
      dcd   = slot.serial.dcd
    }
  }

  slot "serial" {
    connector = "rs232"
    wire {
      txd    = uart.sout
      rts    = uart.rts
      dtr    = uart.dtr
      format = uart.format
    }
  }

  plug "serial-cable" "serial" { slot = "serial" }
}
