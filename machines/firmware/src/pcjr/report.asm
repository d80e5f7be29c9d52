; What the monitor says about the machine.

monitor_greeting:
        call monitor_screen
        say ROM_NAME, LF, LF, "Memory      "
        mov ax, [installed_memory]
        call print_decimal
        say " KB, "
        mov ax, [memory_size]
        call print_decimal
        say " KB for DOS", LF, "Video RAM   "
        call shared_memory_size
        call print_decimal
        say " KB shared at "
        mov ax, [shared_segment]
        call print_hex_word
        say "0", LF, "Keyboard    "
        in al, PORT_C
        mov si, .cordless
        test al, NO_KEYBOARD_CORD
        jnz .keyboard
        mov si, .cord
.keyboard:
        call print_next_string
        say LF, "Diskette    "
        mov si, .none
        test byte [equipment], HAS_DISKETTE
        jz .diskette
        mov si, .drive
        test byte [equipment], HAS_TWO_DRIVES
        jz .diskette
        mov si, .drives
.diskette:
        call print_next_string
        call print_newline
        test al, NO_MODEM
        jnz .ports
        say "Modem       internal", LF
.ports: call report_serial_ports
        cmp word [printer_ports], SERIAL_PORT
        jne .parallel
        say "Parallel    none", LF
        jmp .roms
.parallel:
        call report_printers
.roms:  call report_roms
        call report_faults
        say LF, "Type help for the commands.", LF
        ret

.cordless: db "cordless", 0
.cord:     db "on its cord", 0
.none:     db "none", 0
.drive:    db "one drive", 0
.drives:   db "two drives", 0

; Sets 80 columns if the machine has them. Changes AX, BH, CX and DX.
monitor_screen:
        in al, PORT_C
        test al, NO_EXPANSION
        mov ax, 3
        jz .set
        mov al, 1
.set:   int 0x10
        mov ax, 0x0600                  ; grey is easier to read than the mode's white
        mov bh, 0x07
        xor cx, cx
        mov dx, 24 << 8 | 79
        int 0x10
        ret

fault_names:
        db "memory", 0, "video", 0, "timer", 0, "keyboard", 0, "cassette", 0, "serial port", 0
        db "modem", 0, "option ROM checksum", 0, "cartridge CRC", 0, "diskette adapter", 0
