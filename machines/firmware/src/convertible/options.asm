; Finding and powering the internal modem and the Serial/Parallel Adapter.

ADAPTER_START_MS equ 100
MODEM_REPLY_MS   equ 300
MODEM_COMMAND    equ 0x0E

serial_await equ wait_for_bits

; Lists the ports and printers, and leaves on what the supply and the profile allow. Changes any
; register but DS.
options_init:
        call portable_init
        mov al, MODEM_POWER
        out FEATURES, al
        mov bx, PRIMARY_SERIAL
        call serial_detect
        mov cl, ADAPTER_POWER | SERIAL_PRIMARY
        jc .adapter
        or word [equipment], HAS_MODEM
        mov cl, ADAPTER_POWER | MODEM_POWER
.adapter:
        mov al, cl
        out FEATURES, al
        call adapter_wake
        call serial_detect
        jnc .parallel
        and cl, ~ADAPTER_POWER
        jmp .allowed
.parallel:
        or byte [hardware], HAS_SERIAL_PARALLEL
        mov dx, PARALLEL_PORT
        call printer_detect

.allowed:
        in al, POWER_CONTROL
        test al, EXTERNAL_POWER
        jnz .power
        mov al, PROFILE_FLAGS
        call rtc_read
        shr al, 1                       ; to where FEATURES has the two
        or al, ~(MODEM_POWER | ADAPTER_POWER) & 0xFF
        and cl, al
.power: mov al, cl
        out FEATURES, al
        jmp modem_start

; Sets FEATURES to AL, and starts what that has powered. Changes any register but DS and ES.
options_power:
        out FEATURES, al
        test al, ADAPTER_POWER
        jz modem_start
        call adapter_wake
        mov dx, PARALLEL_PORT + PRINTER_CONTROL
        mov al, PRINTER_SELECT | PRINTER_RUN
        out dx, al
        jmp modem_start

; Brings the adapter's serial port on to the bus. BX = its address. Changes AX and DX.
adapter_wake:
        mov ax, ADAPTER_START_MS
        call delay
        mov bx, PRIMARY_SERIAL
        in al, FEATURES
        test al, SERIAL_PRIMARY
        jnz .knock
        mov bx, SECONDARY_SERIAL
.knock: lea dx, [bx + UART_SCRATCH]
        in al, dx
        ret

; INT 15h, AH=44h: the modem's power is off (AL=0) or on (1).
modem_power:
        cmp al, 1
        ja system_unknown
        test word [equipment], HAS_MODEM
        jz system_unknown
        shl al, 1
        mov ah, al
        in al, FEATURES
        xor ah, al
        and ah, MODEM_POWER
        jz .done
        xor al, ah
        out FEATURES, al
        call modem_start
.done:  clc
        ret

; Sets a modem that has just been powered, and its 8250, as the profile says. Changes any register
; but BP, DS and ES.
modem_start:
        in al, FEATURES
        test al, MODEM_POWER
        jz .done
        mov al, DEFAULT_MODEM
        call modem_line
        mov al, PROFILE_MODEM
        call rtc_read
        cmp al, DEFAULT_MODEM
        je .done
        mov di, ax
        test al, AUTO_ANSWER
        jz .format
        mov si, .answer
        call modem_say
.format:
        mov si, .line
        call modem_say
        mov ax, di
        jmp modem_line
.done:  ret
.answer: db MODEM_COMMAND, "C 1", CR
.line:   db MODEM_COMMAND, "F f,S s", CR

; Sends the command at CS:SI, with the format and the speed of profile DI for its small letters, and
; drops the reply. Changes AX, BX, CX, DX and SI.
modem_say:
        mov bx, PRIMARY_SERIAL
.next:  cs lodsb
        cmp al, 'f'
        jb .send
        mov ax, di
        ja .speed
        shr al, 1
        shr al, 1
        and al, 7
        jmp .digit
.speed: and al, 3
.digit: add al, '0'
.send:  mov cx, MODEM_REPLY_MS
        call serial_send
        cmp al, CR
        jne .next
.reply: call serial_receive
        test ah, SERIAL_TIMEOUT
        jz .reply
        ret

; Sets the modem's 8250 for profile AL. Changes AX, BX, DX and SI.
modem_line:
        mov si, ax
        and si, 3
        shr al, 1
        shr al, 1
        and al, 7
        mov bx, .formats
        cs xlatb
        push ax
        mov al, [cs:si + .speeds]
        mov bx, PRIMARY_SERIAL
        call serial_setup
        pop ax
        lea dx, [bx + UART_LCR]
        out dx, al
        ret
.speeds:  db 0x00, 0x40, 0x80, 0x80     ; as INT 14h has 110, 300 and 1200
.formats: db 0x2A, 0x3A, 0x0A, 0x1A, 0x03, 0x03, 0x03, 0x03     ; mark, space, odd, even, none
