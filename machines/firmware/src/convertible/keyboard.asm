; The Convertible's part of INT 09h and INT 16h.

EXTENDED_F11 equ 133

; The keys that a PC lacks are dealt with here, and give scan code 0.
key_fetch:
        sti
        in al, PORT_A
        mov ah, 0x4F
        stc
        int 0x15
        jc .wanted
        xor al, al
.wanted:
        mov dl, al
        cli
        mov dh, [key_origin]
        in al, PORT_B
        or al, CLEAR_KEYBOARD
        out PORT_B, al
        and al, ~CLEAR_KEYBOARD
        out PORT_B, al
        mov al, PIC_EOI
        out PIC_COMMAND, al

        mov ah, [shift_flags]
        mov al, dl
        and al, ~KEY_RELEASED
        cmp al, KEY_SYSTEM_REQUEST
        je .system_request
        mov al, dl
        cmp al, KEY_F11
        je .function
        cmp al, KEY_F12
        je .function
        cmp dh, FROM_CURSOR_KEY
        jb .done
        je .cursor_key
        and ah, ~SHIFT
        or ah, NUM_LOCK
.done:  ret

; A cursor key has the keypad's code, but is never a digit, even with Alt.
.cursor_key:
        and ah, ~(SHIFT | NUM_LOCK)
        mov dl, ah
        and dl, CTRL | ALT
        cmp dl, ALT
        jne .done
        test al, KEY_RELEASED
        jz .taken
        ret

.function:
        call key_resume
        jc .taken
        add al, EXTENDED_F11 + 6 - KEY_F11
        test ah, ALT
        jnz .store
        sub al, 2
        test ah, CTRL
        jnz .store
        sub al, 2
        test ah, SHIFT
        jnz .store
        sub al, 2
.store: mov ah, al
        call key_store_extended
.taken: xor al, al
        ret

.system_request:
        mov ax, 0x8501
        test dl, KEY_RELEASED
        jnz .tell
        test byte [key_state], SYSTEM_REQUEST_DOWN
        jnz .taken
        dec al
.tell:  and byte [key_state], ~SYSTEM_REQUEST_DOWN
        test al, al
        jnz .call
        or byte [key_state], SYSTEM_REQUEST_DOWN
.call:  int 0x15
        jmp .taken

key_stored:
        mov ax, 0x9102
        int 0x15
        cli
        test byte [key_options], KEY_CLICK
        jz .done
        buzz_for 1, 2000
.done:  ret

key_dropped equ key_alarm

; Another task may run in INT 15h, so the buffer needs a second look.
keyboard_idle:
        push ax
        mov ax, 0x9002
        int 0x15
        cli
        mov ax, [key_head]
        cmp ax, [key_tail]
        pop ax
        je sleep
        test byte [held_keys], PAUSED
        jnz sleep
        sti
        ret

; INT 16h
keyboard_call:
        cmp ah, 1
        jne keyboard_service
        call accommodate_dos
        jmp keyboard_service

; AH=4: the click is off (AL=0) or on (1).
keyboard_extras:
        cmp ah, 4
        jne service_return
        cmp al, KEY_CLICK
        ja service_return
        mov [key_options], al
        jmp service_return

; Forgets the keys that were down or on their way. Changes AX, CX, DI and ES.
keyboard_forget:
        push ds
        pop es
        mov di, key_queue
        mov cx, keyboard_state_end - key_queue
        xor al, al
        rep stosb
        and byte [shift_flags], ~(SHIFT | CTRL | ALT)
        and byte [held_keys], PAUSED
        ret
