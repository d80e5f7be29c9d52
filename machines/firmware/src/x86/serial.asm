; INT 14h: polled serial ports.
;
; The machine supplies
;   baud_divisors   eight words, for 110 to 9600 baud
;   serial_await    as wait_for_bits, for a character to arrive

SERIAL_TIMEOUT equ 0x80

; Port DX; if there is none, AX is kept.
; AH=0: sets it up as AL says. AH=1: sends AL. AH=2: receives AL. AH=3: AX = status.
serial_service:
        sti
        enter_service
        mov si, dx
        push ax
        mov al, [serial_timeouts + si]
        call seconds_to_limit
        pop ax
        shl si, 1
        mov bx, [serial_ports + si]
        test bx, bx
        jz service_return
        cmp ah, 3
        ja .unknown
        mov dl, ah
        xor dh, dh
        mov si, dx
        shl si, 1
        call [cs:serial_functions + si]
        mov [bp + caller.ax], ax
        jmp service_return
.unknown:
        sub byte [bp + caller.ah], 3
        jmp service_return

; Each takes the port's base in BX and a limit of CX milliseconds, returns AX and changes DX.
serial_functions:
        dw serial_setup, serial_send, serial_receive, serial_status

serial_setup:
        save cx, si
        mov ch, al
        mov cl, 4
        shr al, cl
        and ax, 0x0E
        mov si, ax
        lea dx, [bx + UART_LCR]
        mov al, LCR_DLAB
        out dx, al
        mov ax, [cs:baud_divisors + si]
        mov dx, bx
        out dx, al
        inc dx
        mov al, ah
        out dx, al
        lea dx, [bx + UART_LCR]
        mov al, ch
        and al, 0x1F                    ; parity, stop bits and length are as the 8250 has them
        out dx, al
        lea dx, [bx + UART_IER]
        xor al, al
        out dx, al
        restore cx, si
serial_status:
        lea dx, [bx + UART_LSR]
        in al, dx
        mov ah, al
        inc dx
        in al, dx
        ret

serial_send:
        push ax
        mov ax, (MSR_DSR | MSR_CTS) << 8 | MCR_DTR | MCR_RTS
        call serial_handshake
        jc .gave_up
        lea dx, [bx + UART_LSR]
        mov ah, LSR_THRE
        call wait_for_bits
        jc .gave_up
        mov dl, al
        pop ax
        mov ah, dl
        mov dx, bx
        out dx, al
        ret
.gave_up:
        mov dl, al                      ; the status register that it waited on
        pop ax
        mov ah, dl
        or ah, SERIAL_TIMEOUT
        ret

serial_receive:
        mov ax, MSR_DSR << 8 | MCR_DTR
        call serial_handshake
        jc .gave_up
        lea dx, [bx + UART_LSR]
        mov ah, LSR_DATA_READY
        call serial_await
        jc .gave_up
        and al, LSR_ERRORS
        mov ah, al
        mov dx, bx
        in al, dx
        ret
.gave_up:
        mov ah, al
        and ah, ~LSR_EMPTY
        or ah, SERIAL_TIMEOUT
        ret

; Sets the modem-control bits to AL and waits for the modem-status bits AH.
serial_handshake:
        lea dx, [bx + UART_MCR]
        out dx, al
        lea dx, [bx + UART_MSR]
        jmp wait_for_bits

; Lists the port at BX if an 8250 answers there, and sets carry if none does. Changes AX, DX, SI.
serial_detect:
        lea dx, [bx + UART_IIR]
        in al, dx
        cmp al, 8                       ; the upper five bits of IIR always read zero
        cmc
        jc .done
        mov si, serial_ports - 2
.find:  inc si
        inc si
        cmp word [si], 0
        jne .find
        mov [si], bx
        add word [equipment], ONE_SERIAL_PORT
.done:  ret
