; The self-test of the devices. Each check records its fault and lets the start go on.

; Called with interrupts off.
check_devices:
        call check_retrace
        call check_keyboard
        call check_cassette
        mov bx, SERIAL_PORT
        mov bp, FAULT_SERIAL
        call check_uart
        call find_serial_printer
        in al, PORT_C
        test al, NO_MODEM
        jnz .done
        mov bx, MODEM_PORT
        mov bp, FAULT_MODEM
        call check_uart
.done:  ret

; Timer 1 must move before anything can be timed by it; then timer 0 must reach the 8259.
check_timer:
        call stopwatch_read
        mov bx, ax
        xor cx, cx
.moving:
        call stopwatch_read
        cmp ax, bx
        loope .moving
        mov bl, HALT_TIMER
        je halt
        mov al, PIC_READ_IRR
        out PIC_COMMAND, al
        mov dx, PIC_COMMAND
        mov ah, IRQ_TIMER
        mov cx, 120
        call wait_for_bits
        jnc .done
        or byte [faults], FAULT_TIMER
.done:  ret

; Waits up to 40 ms for the bits AH at port DX to be seen both low and high. Carry if they are not.
await_toggle:
        mov di, 40
        call timeout_start
        xor bx, bx
.sample:
        in al, dx
        or bl, al
        not al
        or bh, al
        mov al, bl
        and al, bh
        and al, ah
        cmp al, ah
        je .done
        call timeout_check
        jnc .sample
.done:  ret

check_retrace:
        mov dx, GATE_ARRAY
        mov ah, VERTICAL_RETRACE
        call await_toggle
        jnc .done
        or byte [faults], FAULT_VIDEO
.done:  ret

; The data line must come to rest, and the latch must clear.
check_keyboard:
        mov di, 40
        call timeout_start
.try:   in al, NMI_PORT
        in al, PORT_C
        test al, KEYBOARD_DATA | KEYBOARD_LATCHED
        jz .done
        call timeout_check
        jnc .try
        or byte [faults], FAULT_KEYBOARD
.done:  ret

; With the motor off, timer 2 comes back on the cassette input.
check_cassette:
        mov ax, BELL_DIVISOR            ; programs expect to find it running
        call timer2_start
        mov dx, PORT_C
        mov ah, TIMER2_OUTPUT
        call await_toggle
        jnc .wrap
        or byte [faults], FAULT_TIMER
.wrap:  mov ah, CASSETTE_DATA
        call await_toggle
        jnc .done
        or byte [faults], FAULT_CASSETTE
.done:  ret

; Sends a byte round the loopback of the 8250 at BX, or records fault BP.
check_uart:
        mov al, LOOPBACK_SETUP
        call serial_setup
        lea dx, [bx + UART_MCR]
        mov al, MCR_LOOP
        out dx, al
        mov dx, bx
        in al, dx
        mov al, 0xA5
        out dx, al
        lea dx, [bx + UART_LSR]
        mov ah, LSR_DATA_READY
        mov cx, 20
        call wait_for_bits
        jc .fault
        mov dx, bx
        in al, dx
        cmp al, 0xA5
        je .done
.fault: or [faults], bp
.done:  mov ax, 2                       ; for the stop bit, which must not leave the loop
        call delay
        lea dx, [bx + UART_MCR]
        xor al, al
        out dx, al
        lea dx, [bx + UART_MSR]         ; the loop has changed the modem's lines
        in al, dx
        lea dx, [bx + UART_LCR]         ; what IBM's self-test leaves
        mov al, LCR_DLAB
        out dx, al
        mov dx, bx
        mov al, DIVISOR_AT_START
        out dx, al
        lea dx, [bx + UART_LCR]
        xor al, al
        out dx, al
        ret

DIVISOR_AT_START equ 12
LOOPBACK_SETUP   equ 0b110_00_0_11      ; 4800 baud, no parity, one stop bit, eight bits

check_diskette:
        test byte [equipment], HAS_DISKETTE
        jz .done
        xor ax, ax
        xor dx, dx
        int 0x13
        jnc .done
        or word [faults], FAULT_DISKETTE
.done:  ret
