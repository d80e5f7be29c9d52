# The IBM PC Convertible, in the order of section 2 of its Technical Reference. Bits that the
# manual leaves to its BIOS listing are marked "inferred", or "reported" where they follow
# 86Box's account of IBM's ROM.

machine "convertible" {
  description = "IBM PC Convertible, 512 KB, two 720 KB drives"

  variable "bios" {
    description = "The 64 KB system ROM"
    default     = "../firmware/convertible.rom"
  }

  variable "font" {
    description = "A 2 KB character set to replace the open firmware's own"
    default     = ""
  }

  variable "memory_cards" {
    description = "How many 128 KB memory cards are installed"
    default     = 4

    validation {
      condition     = contains([1, 2, 3, 4], var.memory_cards)
      error_message = "there is room for one to four memory cards."
    }
  }

  variable "time" {
    description = "What the real-time clock starts from, where no window sets it to the host's time"
    default     = "1986-04-02 09:00:00"
  }

  variable "adapter" {
    description = "Whether the AC adapter is plugged in at the start"
    default     = true
  }

  variable "keyboard" {
    description = "The keyboard's country: us, uk, french, german, italian or spanish"
    default     = "us"
  }

  clocks {
    crystal = "14.31818 MHz"
    cpu     = clock.crystal / 3
    timer   = clock.cpu / 4
    watch   = "32.768 kHz"
  }

  # The LCD controller delays the processor's accesses to the refresh buffer: two wait states at
  # the stock clock. The manual gives no figure; this agrees with a benchmark of a real machine.
  locals { lcd_delay = 6 / clock.crystal }

  bus "mem" { width = 20 }

  bus "io" {
    width = 16
    wait  = 1
  }

  # Processor and system clock

  part "i8088" "cpu" {
    clock = clock.cpu
    wire {
      reset        = signal.reset
      clock_enable = !asleep.q
      intr         = pic.int
      vector       = pic.vector
      nmi          = signal.nmi
      hold         = dma.hrq
    }
  }

  # Port 72h: bit 7 enables interrupt simulation and bit 5 every NMI. Clearing bits 2-0 stops the
  # sleep clock.
  part "register" "clock_control" {
    decode "io" { at = "0x72" }
    wire {
      clear = signal.reset
      read  = bitor(clock_control.q, bits(clock_control.q, 2, 0) == 0 ? 4 : 0)
    }
  }

  part "flipflop" "asleep" {
    wire {
      d     = bits(clock_control.q, 2, 0) == 0
      clk   = clock_control.written
      clear = pic.int || signal.nmi || dma.hrq || signal.reset
    }
  }

  # I/O registers

  # Port 61h: bit 7 clears the keyboard; bits 5 and 3 disable the channel check and real-time
  # clock NMIs; bit 2 enables the speaker, bit 1 is its data and bit 0 the gate of timer 2.
  part "register" "io2" {
    decode "io" { at = "0x61" }
    wire { clear = signal.reset }
  }

  # Port 62h: the causes of an NMI, and timer 2.
  part "register" "io3" {
    decode "io" {
      at     = "0x62"
      access = "read"
    }
    wire { read = bitor(signal.nmi_causes, shl(pit.out2, 5)) }
  }

  # System timer

  part "i8253" "pit" {
    channel1     = false
    suspend_view = true
    decode "io" { at = "0x40-0x43" }
    wire {
      reset = signal.reset
      clk0  = power.q && clock.timer
      clk2  = power.q && clock.timer
      gate2 = io2.q[0]
    }
  }

  # Interrupt controller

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

  # DMA controller

  # A device answers at its channel's number. The wait state is the fifth clock of a transfer.
  bus "dma" {
    width = 2
    wait  = 1
  }

  part "i8237" "dma" {
    clock   = clock.cpu
    devices = "dma"
    reduced = true
    decode "io" { at = "0x00-0x0F" }
    wire {
      reset = signal.reset
      hlda  = cpu.hlda
      dreq1 = slot.channel.drq1
      dreq2 = slot.channel.drq2 || fdc.drq && dor.q[3]
      dreq3 = slot.channel.drq3
      page1 = bits(page[1].q, 3, 0)
      page2 = bits(page[2].q, 3, 0)
      page3 = bits(page[3].q, 3, 0)
    }
  }

  part "register" "page" {
    for_each = { 1 = "0x83", 2 = "0x81", 3 = "0x82" }
    decode "io" {
      at     = each.value
      access = "write"
    }
    wire { clear = !power.q }
  }

  # ROM

  part "rom" "system_rom" {
    image = var.bios
    size  = "64K"
    decode "mem" { at = "0xF0000" }
  }

  # The machine has no character ROM. The open firmware looks for another font in its own first 2 KB.
  part "rom" "font_patch" {
    enabled = var.font != ""
    image   = var.font
    size    = "2K"
    decode "mem" {
      at       = "0xF0000"
      priority = 1
    }
  }

  # RAM

  # Each card sees 17 address lines and a select, so its place decides its addresses.
  bus "card1" { width = 17 }
  bus "card2" { width = 17 }
  bus "card3" { width = 17 }
  bus "card4" { width = 17 }

  part "bridge" "card_select" {
    for_each = range(1, 5)
    to       = "card${each.key}"
    decode "mem" {
      at     = (each.value - 1) * "128K"
      length = "128K"
    }
  }

  slot "memory" {
    for_each  = range(1, 5)
    connector = "convertible-memory"
    buses     = { mem = "card${each.key}" }
  }

  plug "convertible-ram-128k" "card" {
    for_each = range(1, var.memory_cards + 1)
    slot     = "memory[${each.key}]"
  }

  # I/O channel

  # Memory cycles reach the channel only from 640 KB up.
  bus "channel" { width = 20 }

  part "bridge" "channel_memory" {
    to = "channel"
    decode "mem" {
      at       = "0xA0000-0xEFFFF"
      offset   = "0xA0000"
      priority = -1
    }
  }

  # The attachments clip on one behind another.
  slot "channel" {
    connector = "convertible-channel"
    capacity  = 4
    buses     = { mem = "channel" }
    wire {
      clk            = clock.cpu
      reset          = signal.reset
      adapter_active = adapter.q && power.q
      tc             = dma.tc
      dack1          = dma.dack1
      dack2          = dma.dack2
      dack3          = dma.dack3
      transmit_data  = signal.printer_data || printer_mode.q[6]
      printer_enable = printer_mode.q[2]
    }
  }

  slot "modem" {
    connector = "convertible-modem"
    wire { reset = signal.reset }
  }

  # LCD controller

  # Both memories keep their contents while the power is off.
  bus "lcd" { width = 15 }

  part "register" "lcd_index" {
    decode "io" { at = "0x74" }
    wire { clear = signal.reset }
  }

  # Port 75h, index 0: bit 6 powers the panel and bit 5 starts the scan; bit 4 puts the fonts in the
  # buffer's place; bit 3 enables the decodes, and bit 1 moves them to the colour adapter's
  # addresses. Bit 2 chooses the normal clock, and bit 0 scans the panel in two halves. Bit 7 reads
  # whether the panel is attached.
  part "register" "lcd_control" {
    decode "io" {
      at   = "0x75"
      when = lcd_index.q == 0
    }
    wire {
      clear = signal.reset
      read  = bitor(bits(lcd_control.q, 6, 0), shl(slot.lcd.occupied, 7))
    }
  }

  signal "lcd_mono" { value = lcd_control.q[3] && !lcd_control.q[1] }
  signal "lcd_color" { value = lcd_control.q[3] && lcd_control.q[1] }

  part "convertible-lcd-controller" "lcdc" {
    memory = "lcd"

    # Only for reading graphics screens as text: where a BIOS keeps its shapes.
    glyph_bus    = "mem"
    glyph_tables = var.font == "" ? ["0xFFA6E", "0xFE05E"] : ["0xF0000", "0xF0400"]

    decode "io" {
      at   = "0x3B0-0x3BF"
      when = signal.lcd_mono
    }
    decode "io" {
      at   = "0x3D0-0x3DF"
      when = signal.lcd_color
    }
    decode "io" {
      at     = "0x75"
      region = "diagnostic"
      when   = lcd_index.q == 1
    }
    wire {
      two_panels   = lcd_control.q[0]
      normal_clock = lcd_control.q[2]
      reset        = signal.reset
      color        = lcd_control.q[1]
      syncs        = lcd_control.q[5]
      panel        = lcd_control.q[6]
    }
  }

  part "ram" "refresh_buffer" {
    size = "16K"
    decode "lcd" { at = "0x0000" }
    decode "mem" {
      at   = "0xB0000"
      when = signal.lcd_mono && !lcd_control.q[4]
      wait = local.lcd_delay
    }
    decode "mem" {
      at   = "0xB8000"
      when = signal.lcd_color && !lcd_control.q[4]
      wait = local.lcd_delay
    }
    decode "mem" {
      at   = "0x00000"
      when = manufacturing.q[0]
    }
  }

  # Two fonts, then 4 KB where the firmware keeps a suspended machine's state.
  part "ram" "font_ram" {
    size = "8K"
    decode "lcd" { at = "0x4000" }
    decode "mem" {
      at   = "0xB0000"
      when = signal.lcd_mono && lcd_control.q[4]
    }
    decode "mem" {
      at   = "0xB8000"
      when = signal.lcd_color && lcd_control.q[4]
    }
  }

  # Port 80h: bit 0 lends the refresh buffer to a board that has no memory card yet.
  part "register" "manufacturing" {
    decode "io" {
      at     = "0x80"
      access = "write"
    }
    wire { clear = signal.reset }
  }

  slot "lcd" {
    connector = "display"
    wire { video = lcdc.video }
  }

  plug "convertible-lcd" "display" { slot = "lcd" }

  # Keyboard and keyboard controller

  part "convertible-keyboard" "keyboard" {
    layout = var.keyboard
    wire {
      reset = signal.reset
      taken = internal_code.was_read
    }
  }

  # Pasted text waits for room in the firmware's buffer.
  part "type-ahead" "type_ahead" { memory = "mem" }

  # Not on the real board: the open DOS reports here on a program that --program has started.
  part "program-port" "program_port" {
    disks = ["a=720K", "a=800K", "b=720K", "b=800K"]

    decode "io" {
      at       = "0xE6-0xE7"
      priority = -1
    }
  }

  # Port 7Ch: bit 7 enables the keyboard's NMIs and bit 5 its diagnostics. The modem and the
  # Serial/Parallel Adapter listen to bits 2-0.
  part "register" "features" {
    decode "io" { at = "0x7C" }
    wire { clear = signal.reset }
  }

  # Port 7Dh. With the diagnostics on, a write stands in for a key.
  part "register" "internal_code" {
    decode "io" { at = "0x7D" }
    wire { read = diagnostic_key.q ? internal_code.q : keyboard.code }
  }

  part "flipflop" "diagnostic_key" {
    wire {
      set   = internal_code.written && features.q[5]
      clear = internal_code.was_read || signal.reset
    }
  }

  signal "keyboard_latched" { value = keyboard.full || diagnostic_key.q }

  # Port 60h: the NMI routine writes a PC's scan code here, which raises IRQ1 as a PC's keyboard would.
  part "register" "scan_code" {
    decode "io" { at = "0x60" }
    wire { clear = io2.q[7] || signal.reset }
  }

  part "flipflop" "scan_code_full" {
    wire {
      d     = scan_code.q != 0
      clk   = scan_code.written
      clear = io2.q[7] || signal.reset
    }
  }

  # Clearing the keyboard asks for the next code, once IRQ1's routine has ended. Writing a code, or
  # zero for none, is the answer (inferred).
  part "flipflop" "clear_request" {
    wire {
      d     = 1
      clk   = io2.q[7]
      clear = scan_code.written || signal.reset
    }
  }

  signal "keyboard_cleared" { value = clear_request.q && !io2.q[7] && !pic.in_service[1] }

  # Audio controller and speaker

  part "speaker" "speaker" {
    volume     = 25
    full_scale = 1
    wire { in = io2.q[2] && io2.q[1] && pit.out2 }
  }

  # Diskette controller

  # Port 77h: bit 7 enables the power-on NMI, bit 6 powers the controller and bit 5 isolates the
  # drives. With bit 4 clear it reads the track of drive 0, or without bit 3 of drive 1.
  part "register" "diskette_control" {
    decode "io" { at = "0x77" }
    wire {
      clear = signal.reset
      read  = diskette_control.q[4] ? diskette_control.q : diskette_control.q[3] ? slot.drive_a.cylinder : slot.drive_b.cylinder
    }
  }

  signal "fdc_power" { value = diskette_control.q[6] }

  # Port 3F2h: the motors in bits 5 and 4, interrupt and DMA enable, not reset, and the drive.
  part "register" "dor" {
    decode "io" {
      at     = "0x3F2"
      access = "write"
    }
    wire { clear = signal.reset }
  }

  part "upd765" "fdc" {
    decode "io" {
      at   = "0x3F4-0x3F5"
      when = signal.fdc_power
    }
    decode "dma" {
      at     = 2
      region = "dma"
      when   = dor.q[3]
    }
    wire {
      reset  = !dor.q[2] || !signal.fdc_power
      dack   = dma.dack2 && dor.q[3]
      tc     = dma.tc && dma.dack2 && dor.q[3]
      drives = [slot.drive_a.cable, slot.drive_b.cable]
    }
  }

  # What answers for the controller while it has no power, and asks the firmware for some.
  part "register" "fdc_off" {
    decode "io" { at = "0x3F4-0x3F5" }
    wire { read = signal.show_refused ? bitor("0xFE", write_refused.q) : "0xFF" }
  }

  # The manual has a refused access made again, but a write's NMI can come one instruction late,
  # when the processor no longer shows what it wrote. So the byte is kept here (not in the manual).
  # With the controller off and the drives isolated, port 3F5h reads it, and bit 0 of port 3F4h
  # says whether there is one.
  signal "show_refused" { value = !signal.fdc_power && diskette_control.q[5] }

  part "register" "refused_byte" {
    decode "io" {
      at     = "0x3F5"
      access = "write"
      when   = !signal.fdc_power
      snoop  = true
    }
    decode "io" {
      at       = "0x3F5"
      access   = "read"
      when     = signal.show_refused
      priority = 1
    }
  }

  part "flipflop" "write_refused" {
    wire {
      set   = refused_byte.written
      clear = signal.fdc_power || !diskette_control.q[7]
    }
  }

  part "flipflop" "diskette_touched" {
    wire {
      set   = dor.written || fdc_off.written || fdc_off.was_read
      clear = signal.fdc_power || !diskette_control.q[7]
    }
  }

  # Port 3F7h. The write data and step buffers, bits 2 and 1, are not modelled.
  part "register" "dir" {
    decode "io" {
      at     = "0x3F7"
      access = "read"
    }
    wire {
      read = pack(
        slot.drive_a.changed || slot.drive_b.changed,
        signal.select_a,
        signal.select_b,
        dor.q[4],
        dor.q[5],
        0,
        0,
        slot.drive_a.track0 || slot.drive_b.track0,
      )
    }
  }

  signal "select_a" { value = dor.q[4] && bits(dor.q, 1, 0) == 0 && !diskette_control.q[5] }
  signal "select_b" { value = dor.q[5] && bits(dor.q, 1, 0) == 1 && !diskette_control.q[5] }

  slot "drive_a" {
    connector = "diskette-drive"
    wire {
      power  = power.q
      motor  = dor.q[4]
      select = signal.select_a
    }
  }

  slot "drive_b" {
    connector = "diskette-drive"
    wire {
      power  = power.q
      motor  = dor.q[5]
      select = signal.select_b
    }
  }

  plug "diskette-drive-720k" "a" { slot = "drive_a" }

  plug "diskette-drive-720k" "b" {
    slot  = "drive_b"
    media = "b"
  }

  # Portable printer interface

  # Port 7Ah: bit 7 reaches the divisor; bit 6 is diagnostic mode, in which bit 3 stands for busy; bits
  # 5 and 4 enable the error and empty interrupts; bit 2 enables the printer.
  part "register" "printer_mode" {
    decode "io" { at = "0x7A" }
    wire { clear = signal.reset }
  }

  part "register" "printer_divisor" {
    for_each = { low = "0x78", high = "0x79" }
    decode "io" {
      at   = each.value
      when = printer_mode.q[7]
    }
    wire { clear = !power.q }
  }

  part "register" "printer_buffer" {
    decode "io" { at = "0x78" }
    wire { clear = !power.q }
  }

  part "register" "printer_status" {
    decode "io" {
      at     = "0x79"
      access = "read"
    }
    wire {
      read = pack(
        !(printer_mode.q[6] ? printer_mode.q[3] : slot.channel.printer_busy),
        1,
        0,
        1,
        !slot.channel.printer_error,
        signal.printer_interrupt,
        signal.printer_data,
        !transmitting.q,
      )
    }
  }

  part "flipflop" "transmitting" {
    wire {
      set   = printer_buffer.written
      clear = printer_bit.q == 11 || signal.reset
    }
  }

  # It counts up from the divisor to FFFFh, so F076h gives 1200 bits a second.
  part "counter" "printer_rate" {
    width = 16
    wire {
      clk  = clock.cpu
      d    = bitor(shl(printer_divisor["high"].q, 8), printer_divisor["low"].q)
      load = !transmitting.q || printer_rate.carry
    }
  }

  part "counter" "printer_bit" {
    width = 4
    wire {
      clk   = printer_rate.carry
      clear = !transmitting.q
    }
  }

  # A start bit, eight data bits and two stop bits.
  signal "printer_data" {
    value = !transmitting.q || shr(bitor("0xE00", shl(printer_buffer.q, 1)), printer_bit.q)[0]
  }

  signal "printer_interrupt" {
    value = printer_mode.q[5] && slot.channel.printer_error || printer_mode.q[4] && !transmitting.q
  }

  # Real-time clock

  part "mc146818" "rtc" {
    clock = clock.watch
    start = var.time
    decode "io" { at = "0x70-0x71" }
  }

  # The address reads back, so that an NMI can leave it as it was.
  part "register" "rtc_address" {
    decode "io" {
      at     = "0x70"
      access = "write"
      snoop  = true
    }
    decode "io" {
      at       = "0x70"
      access   = "read"
      priority = 1
    }
  }

  # Power supply

  part "switches" "power_button" {
    width   = 1
    control = "power"
  }

  part "switches" "adapter" {
    width   = 1
    value   = var.adapter ? 1 : 0
    control = "adapter"
  }

  part "switches" "low_battery" {
    width   = 1
    control = "low_battery"
  }

  # What each thing takes from the supply, in microwatts. Appendix B of the manual gives the first
  # three, the first two as limits. The rest are assumed.
  locals {
    drive_power   = 5 * 200000 + 12 * 258000
    ports_power   = 5 * 170000 + 12 * 22000 + 13 * 20000
    printer_power = 4500000

    board_power      = 600000
    processor_power  = 500000
    card_power       = 25000
    panel_power      = 250000
    controller_power = 400000
    modem_power      = 500000
    standby_power    = 500 # for the clock, and again for each memory card
  }

  # The printer takes its power for the 25 ms of a character. That energy is counted while the
  # character's 11 bits are sent, at 1200 a second.
  signal "power_drawn" {
    value = !power.q ? local.standby_power * (1 + var.memory_cards) : (
      local.board_power + local.card_power * var.memory_cards +
      (asleep.q ? 0 : local.processor_power) +
      (lcd_control.q[6] && slot.lcd.occupied ? local.panel_power : 0) +
      (signal.fdc_power ? local.controller_power : 0) +
      (dor.q[4] && slot.drive_a.occupied ? local.drive_power : 0) +
      (dor.q[5] && slot.drive_b.occupied ? local.drive_power : 0) +
      (features.q[2] ? local.ports_power : 0) +
      (features.q[1] && slot.modem.occupied ? local.modem_power : 0) +
      (transmitting.q && printer_mode.q[2] ? local.printer_power * 30 : 0) / 11
    )
  }

  # Eight NiCad cells give 9.6 V. The capacity, the low mark, the charging current and the supply's
  # efficiency of 80% are assumed.
  part "battery" "battery" {
    capacity    = 1800
    low_percent = 5
    control     = "battery"
    wire {
      load    = adapter.q ? 0 : signal.power_drawn * 1000 / (96 * 80)
      charger = adapter.q ? 180000 : 0
    }
  }

  # Port 7Fh: bit 2 enables the suspend NMI and bit 1 asks for power off. Bit 3 resets the machine,
  # and bit 0 lets the alarm turn it on (both inferred). Bits 7-4 read the supply's state.
  part "register" "power_control" {
    decode "io" { at = "0x7F" }
    wire {
      clear = signal.reset
      read = pack(
        low_battery.q || battery.low,
        adapter.q,
        just_powered.q,
        powered_by_alarm.q,
        0,
        power_control.q[2],
        power_control.q[1],
        alarm_enable.q,
      )
    }
  }

  # Everything but the memories, the clock and the latches below goes with it.
  part "flipflop" "power" {
    initial = 1
    wire {
      d     = 1
      clk   = power_button.q
      set   = signal.alarm
      clear = shutdown.q || battery.empty && !adapter.q
    }
  }

  # Turning off raises the suspend NMI, and the supply holds up for two seconds more.
  part "flipflop" "suspend" {
    wire {
      d     = 1
      clk   = power_button.q
      set   = power_control.q[1]
      clear = signal.reset
    }
  }

  part "oneshot" "hold_up" {
    duration  = "2s"
    retrigger = true
    wire { trigger = suspend.q }
  }

  part "flipflop" "shutdown" {
    wire {
      d     = suspend.q
      clk   = !hold_up.q
      clear = signal.reset
    }
  }

  part "flipflop" "alarm_enable" {
    wire {
      d   = power_control.q[0]
      clk = power_control.written
    }
  }

  signal "alarm" { value = !power.q && alarm_enable.q && rtc.irq }

  # These two hold until port 7Fh is written (inferred).
  part "flipflop" "just_powered" {
    initial = 1
    wire {
      set   = !power.q
      clear = power_control.written
    }
  }

  part "flipflop" "powered_by_alarm" {
    wire {
      set   = signal.alarm
      clear = power_control.written
    }
  }

  # The real machine has no button: this does what Ctrl+Fn+Del does.
  part "switches" "reset_button" {
    width   = 1
    control = "reset"
  }

  part "oneshot" "restart" {
    duration = "1ms"
    wire { trigger = keyboard.restart || power_control.q[3] }
  }

  signal "reset" { value = !power.q || restart.q || reset_button.q }
}
