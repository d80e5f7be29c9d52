; INT 17h for the Portable Printer, which is the first printer when it is there.

PORTABLE_1200_BAUD equ 0xF076

; A printer that is held in reset is busy; an empty connector never is. Changes AX.
portable_init:
        mov al, PORTABLE_DIVISOR
        out PORTABLE_MODE, al
        mov ax, PORTABLE_1200_BAUD
        out PORTABLE_DATA, ax
        xor al, al
        out PORTABLE_MODE, al
        in al, PORTABLE_STATUS
        test al, PRINTER_READY
        jnz .done
        mov al, PORTABLE_ENABLE
        out PORTABLE_MODE, al
        cmp word [printer_ports], 0
        jne .done                       ; this is a resume
        or byte [hardware], HAS_PORTABLE
        mov word [printer_ports], PORTABLE_DATA
        add word [equipment], ONE_PRINTER
.done:  ret

printer_call:
        save bx, ds
        mov ds, [cs:bios_data_segment]
        mov bx, dx
        and bx, 3
        cmp bx, dx
        jne .chosen
        shl bx, 1
        cmp word [printer_ports + bx], PORTABLE_DATA
.chosen:
        restore bx, ds
        jne printer_service

        sti
        enter_service
        mov si, dx
        xor di, di                      ; becomes PRINTER_TIMEOUT
        cmp ah, 2
        ja printer_unknown
        je .status
        test ah, ah
        jnz .reset
        mov al, [printer_timeouts + si]
        call seconds_to_limit
        mov dx, PORTABLE_STATUS
        mov ah, PRINTER_READY | PORTABLE_IDLE
        call wait_for_bits
        adc di, di
        jnz .status
        mov al, [bp + caller.al]
        out PORTABLE_DATA, al
        jmp .status
.reset: xor al, al
        out PORTABLE_MODE, al
        mov ax, 10                      ; a character on its way ends meanwhile
        call delay
        mov al, PORTABLE_ENABLE
        out PORTABLE_MODE, al
.status:
        in al, PORTABLE_STATUS
        and al, 0xF8
        xor al, PRINTER_ACK | PRINTER_ERROR
        or ax, di
        mov [bp + caller.ah], al
        jmp service_return
