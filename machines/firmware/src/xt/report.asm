; What the monitor says about the machine.

monitor_greeting:
        call start_display
        say ROM_NAME, LF, LF, "Memory      "
        mov ax, [memory_size]
        call print_decimal
        say " KB", LF, "Display     "
        mov si, .colour
        cmp word [crtc_port], MONO_CRTC
        jne .display
        mov si, .monochrome
.display:
        call print_next_string
        say LF, "Diskettes   "
        call drive_exists
        mov ax, di
        call print_decimal
        call print_newline
        call report_serial_ports
        call report_printers
        call report_roms
        call report_faults
        say LF, "Type help for the commands.", LF
        ret

.colour:     db "colour", 0
.monochrome: db "monochrome", 0

fault_names:
        db "memory", 0, "keyboard", 0, "diskette adapter", 0, "option ROM checksum", 0
