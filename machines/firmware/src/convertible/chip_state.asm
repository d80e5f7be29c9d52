; Saving what the chips lose with the power, and giving it back to them.

; What reads back as it was written. Each list ends with a zero.
uart_registers: db UART_IER, UART_MCR, UART_SCRATCH, 0
plain_ports:    dw MONO_CRTC, MONO_CRTC + CRTC_MODE, PORT_B, CHECK_MASK, PIC_MASK, 0

; Changes any register but BP, DS and ES.
save_chips:
        mov di, saved.chips
        call save_pic
        call save_crt
        mov bx, [serial_ports]
        call save_uart
        mov bx, [serial_ports + 2]
        call save_uart

        mov dx, MONO_CRTC
        in al, dx
        push ax
        xor ah, ah
.lcd:   mov al, ah
        out dx, al
        inc dx
        in al, dx
        dec dx
        stosb
        inc ah
        cmp ah, LCD_REGISTERS
        jb .lcd
        pop ax
        out dx, al

        mov al, VIEW_LOW
        out TIMER_CONTROL, al
        in al, TIMER_CONTROL
        mov [es:di], al
        in al, TIMER0
        mov [es:di + 1], al
        in al, TIMER2
        mov [es:di + 4], al
        mov al, VIEW_HIGH
        out TIMER_CONTROL, al
        in al, TIMER0
        mov [es:di + 2], al
        in al, TIMER_CONTROL
        mov [es:di + 3], al
        in al, TIMER2
        mov [es:di + 5], al
        add di, 6

        mov si, plain_ports
.port:  cs lodsw
        test ax, ax
        jz .done
        mov dx, ax
        in al, dx
        stosb
        jmp .port
.done:  ret

; Saves the port at BX, if that is not 0: its divisor, its line control, then uart_registers.
save_uart:
        test bx, bx
        jz .done
        lea dx, [bx + UART_LCR]
        in al, dx
        mov cl, al
        or al, LCR_DLAB
        out dx, al
        mov dx, bx
        in ax, dx
        stosw
        lea dx, [bx + UART_LCR]
        mov al, cl
        stosb
        and al, ~LCR_DLAB
        out dx, al
        mov si, uart_registers
.next:  call next_uart_register
        jz .done
        in al, dx
        stosb
        jmp .next
.done:  ret

; DX = the next of the uart_registers at SI, for the port at BX. Zero flag at their end. Changes AX.
next_uart_register:
        cs lodsb
        cbw
        mov dx, bx
        add dx, ax
        test al, al
        ret

; Changes any register but BP, DS and ES.
restore_chips:
        mov di, saved.chips
        call restore_pic
        call restore_crt
        mov bx, [serial_ports]
        call restore_uart
        mov bx, [serial_ports + 2]
        call restore_uart

        mov dx, MONO_CRTC
        xor ah, ah
.lcd:   call next_saved
        call crtc_write
        inc ah
        cmp ah, LCD_REGISTERS
        jb .lcd

        mov dx, TIMER0
        call restore_timer
        mov dx, TIMER2
        call restore_timer

        mov si, plain_ports
.port:  cs lodsw
        test ax, ax
        jz .done
        mov dx, ax
        call next_saved
        out dx, al
        jmp .port
.done:  ret

; AL = the next byte at ES:DI.
next_saved:
        mov al, [es:di]
        inc di
        ret

TIMER_TAKES_LOW  equ 0x10               ; in a control word
TIMER_TAKES_HIGH equ 0x20

restore_timer:
        call next_saved
        out TIMER_CONTROL, al
        mov ah, al
        call next_saved
        test ah, TIMER_TAKES_LOW
        jz .high
        out dx, al
.high:  call next_saved
        test ah, TIMER_TAKES_HIGH
        jz .done
        out dx, al
.done:  ret

restore_uart:
        test bx, bx
        jz .done
        lea dx, [bx + UART_LCR]
        mov al, LCR_DLAB
        out dx, al
        mov dx, bx
        mov ax, [es:di]
        out dx, ax
        mov cl, [es:di + 2]
        add di, 3
        lea dx, [bx + UART_LCR]
        xor al, al
        out dx, al
        mov si, uart_registers
.next:  call next_uart_register
        jz .line
        call next_saved
        out dx, al
        jmp .next
.line:  lea dx, [bx + UART_LCR]
        mov al, cl
        out dx, al
.done:  ret

; The interrupt controller's second diagnostic register.
SHOWS_READ_ISR     equ 0x01
SHOWS_AUTO_EOI     equ 0x04
SHOWS_LEVELS       equ 0x08
SHOWS_SPECIAL_MASK equ 0x10

; Changes AX. The NMIs must be off.
save_pic:
        mov al, CLOCK_RUNNING | SECOND_DIAGNOSTIC
        out CLOCK_CONTROL, al
        in al, PIC_DIAGNOSTIC
        stosb
        mov al, CLOCK_RUNNING
        out CLOCK_CONTROL, al
        in al, PIC_DIAGNOSTIC
        stosb
        ret

; All but the mask, which is one of the plain_ports. Changes AX.
restore_pic:
        call next_saved
        mov ah, al
        and al, SHOWS_LEVELS
        or al, 0x13                     ; ICW1: one chip, ICW4 follows
        out PIC_COMMAND, al
        call next_saved
        and al, 0xF8                    ; ICW2: the first vector
        out PIC_MASK, al
        mov al, ah
        and al, SHOWS_AUTO_EOI
        shr al, 1
        or al, 0x09                     ; ICW4: buffered, 8088
        out PIC_MASK, al
        mov al, ah
        and ax, SHOWS_READ_ISR << 8 | SHOWS_SPECIAL_MASK
        shl al, 1
        or al, ah
        or al, 0x4A                     ; OCW3: sets the special mask and the register to read
        out PIC_COMMAND, al
        ret

CRTC_CURSOR_ADDRESS equ 14

; Only the cursor's address reads back from the CRT Display Adapter; leave_crt has noted the rest.
; Changes AX and DX.
save_crt:
        cmp byte [crt_control], 0
        je .done
        mov dx, COLOR_CRTC
        mov al, CRTC_CURSOR_ADDRESS
        call .register
        mov al, CRTC_CURSOR_ADDRESS + 1
.register:
        out dx, al
        inc dx
        in al, dx
        dec dx
        stosb
.done:  ret

; Changes AX, BX, CX and DX.
restore_crt:
        cmp byte [crt_control], 0
        je .done
        push es
        mov es, [cs:vector_segment]
        les bx, [es:VIDEO_PARAMETERS]
        mov al, [crt_parameter_offset]
        xor ah, ah
        add bx, ax
        mov dx, COLOR_CRTC
.load:  mov al, [es:bx]
        call crtc_write
        inc bx
        inc ah
        cmp ah, CRTC_CURSOR_SHAPE
        jb .load
        pop es
        mov cx, [crt_cursor_shape]
        call .pair
        mov cx, [crt_page_start]
        shr cx, 1
        call .pair
        mov cx, [es:di]
        add di, 2
        xchg cl, ch
        call .pair
        mov dx, COLOR_CRTC + CRTC_MODE
        mov ax, [crt_control]           ; and crt_palette, for the next port
        out dx, ax
.done:  ret

; Writes CH and CL to register AH and the next, and moves AH on.
.pair:  mov al, ch
        call .byte
        mov al, cl
.byte:  call crtc_write
        inc ah
        ret
