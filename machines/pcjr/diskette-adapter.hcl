card "pcjr-diskette-adapter" {
  description = "IBM PCjr Diskette Drive Adapter, with its drive"
  fits        = "pcjr-diskette"
  power       = 525

  variable "image" {
    description = "A diskette that is in the drive at power-on, and is never written back"
    default     = ""
  }

  # The digital output register. The system board leaves A3 out of the adapter's select.
  part "register" "dor" {
    decode "io" {
      at     = "0b00_1111_x010"
      access = "write"
    }
    wire { clear = host.reset }
  }

  signal "drive_enable" { value = dor.q[0] }
  signal "watchdog_enable" { value = dor.q[5] }
  signal "watchdog_trigger" { value = dor.q[6] }
  signal "fdc_reset" { value = !dor.q[7] }

  # INT and TC go nowhere: software polls, and a transfer ends at the command's last sector.
  part "upd765" "fdc" {
    clock = "4 MHz"

    decode "io" { at = "0b00_1111_x10x" }
    wire {
      reset  = signal.fdc_reset
      dack   = host.dack
      drives = slot.bay.cable
    }
  }

  # With no diskette the controller waits for ever. The watchdog, of one to three
  # seconds, breaks the program out of its polling loop.
  part "oneshot" "watchdog" {
    duration  = "2s"
    retrigger = true

    wire {
      trigger = !signal.watchdog_trigger
      clear   = !signal.watchdog_enable
    }
  }

  part "flipflop" "timed_out" {
    wire {
      d     = signal.watchdog_enable
      clk   = !watchdog.q
      clear = !signal.watchdog_enable
    }
  }

  slot "bay" {
    connector = "diskette-drive"

    wire {
      motor  = signal.drive_enable
      select = signal.drive_enable
    }
  }

  plug "diskette-drive-slimline" "a" {
    slot  = "bay"
    image = var.image
  }

  drive {
    irq6 = timed_out.q
    drq  = fdc.drq
  }
}
