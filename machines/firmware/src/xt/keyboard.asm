; The XT's part of INT 09h and INT 16h.

KEYBOARD_PASSED equ 0xAA

key_fetch:
        in al, PORT_A
        mov ah, [shift_flags]
        push ax
        call keyboard_clear
        mov al, PIC_EOI
        out PIC_COMMAND, al
        pop ax
key_stored:
        ret

; Empties the shift register, which lets the keyboard send again. Changes AL.
keyboard_clear:
        in al, PORT_B
        or al, CLEAR_KEYBOARD
        out PORT_B, al
        and al, ~CLEAR_KEYBOARD
        out PORT_B, al
        ret

keyboard_idle:
        sti
        hlt
        ret

key_dropped     equ key_alarm
keyboard_call   equ keyboard_service
keyboard_extras equ service_return

; Holding its clock low resets the keyboard, which then says that it is sound. Changes AX, CX and DX.
check_keyboard:
        in al, PORT_B
        and al, ~KEYBOARD_CLOCK
        out PORT_B, al
        mov ax, 20
        call delay
        call keyboard_clear
        or al, KEYBOARD_CLOCK
        out PORT_B, al
        mov dx, PIC_COMMAND
        mov ah, IRQ_KEYBOARD
        mov cx, 500
        call wait_for_bits
        in al, PORT_A
        cmp al, KEYBOARD_PASSED
        je keyboard_clear
        or byte [faults], FAULT_KEYBOARD
        jmp keyboard_clear
