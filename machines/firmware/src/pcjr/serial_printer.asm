; The PCjr's part of INT 14h and INT 17h. A printer on the serial connector is the first printer,
; unless there is a parallel one.

SERIAL_PRINTER_SETUP equ 0b100_00_1_11  ; 1200 baud, no parity, two stop bits, eight bits
SERIAL_PRINTER_GRACE equ 10             ; seconds more than a parallel printer gets

; The PCjr waits for a character until Break is pressed, however long that is.
serial_await:
        in al, dx
        test al, ah
        jnz .done
        test byte [break_flag], BREAK_PRESSED
        jz serial_await
        stc
.done:  ret

; The Compact Printer's cable returns RTS as carrier detect. BX = the port. Changes AX and DX.
find_serial_printer:
        lea dx, [bx + UART_MSR]
        in al, dx
        test al, MSR_DCD
        pushf
        lea dx, [bx + UART_MCR]
        mov al, MCR_RTS
        out dx, al
        lea dx, [bx + UART_MSR]
        in al, dx
        popf
        jnz .set_up                     ; a carrier that was there before is a modem's
        test al, MSR_DCD
        jz .set_up
        or word [equipment], HAS_SERIAL_PRINTER
        cmp word [printer_ports], 0
        jne .set_up
        mov [printer_ports], bx
        add word [equipment], ONE_PRINTER
.set_up:
        cmp word [printer_ports], 0     ; IBM's ROM does this for a parallel printer too
        je .done
        lea dx, [bx + UART_MCR]
        mov al, MCR_DTR | MCR_RTS
        out dx, al
        mov al, SERIAL_PRINTER_SETUP
        jmp serial_setup
.done:  ret

printer_call:
        push ds
        mov ds, [cs:bios_data_segment]
        test word [equipment], HAS_SERIAL_PRINTER
        jz .parallel
        cmp word [printer_ports], SERIAL_PORT
        je .serial
.parallel:
        pop ds
        jmp printer_service

; It works through INT 14h, where the connector is the second port if the modem is the first.
.serial:
        pop ds
        sti
        enter_service
        xor dx, dx
        cmp word [serial_ports], MODEM_PORT
        jne .function
        inc dx
.function:
        cmp ah, 2
        ja printer_unknown
        je .status
        test ah, ah
        jnz .reset
        mov ah, 1
        int 0x14
        test ah, SERIAL_TIMEOUT
        mov ah, PRINTER_SELECTED
        jz .return
        mov ah, PRINTER_TIMEOUT | PRINTER_ERROR
        jmp .return
.reset: mov si, dx
        mov al, [printer_timeouts]
        add al, SERIAL_PRINTER_GRACE
        mov [serial_timeouts + si], al
        mov ax, SERIAL_PRINTER_SETUP
        int 0x14
        xor ah, ah
        jmp .return
.status:
        mov ah, 3
        int 0x14
        test ah, LSR_ERRORS
        mov ah, PRINTER_SELECTED | PRINTER_READY
        jz .return
        mov ah, PRINTER_ERROR
.return:
        mov [bp + caller.ah], ah
        jmp service_return
