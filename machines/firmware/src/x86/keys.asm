; INT 09h: turns the scan codes of the 83-key keyboard into characters and shift states.
;
; The machine supplies
;   key_fetch       AL = the scan code, AH = the shift_flags that apply to it; acknowledges the interrupt
;   key_stored      called after a keystroke enters the buffer
;   key_dropped     called when the buffer has no room for one
;   keyboard_idle   as for INT 16h
;   self_test       where Ctrl-Alt-Del goes

NO_KEY equ 0xFF

key_interrupt:
        enter_service
        call key_fetch
        call key_decode
        jmp service_return

; Acts on scan code AL under shift state AH. Changes any register but BP and DS.
key_decode:
        mov dx, ax
        and al, ~KEY_RELEASED
        jz .ignore
        cmp al, KEY_DEL
        ja .ignore
        push cs
        pop es
        mov di, shift_keys
        mov cx, SHIFT_KEY_COUNT
        repne scasb
        jne .ordinary
        mov bl, [cs:di + SHIFT_KEY_COUNT - 1]
        test dl, KEY_RELEASED
        jnz shift_released
        cmp bl, SCROLL_LOCK
        jae lock_pressed
        or [shift_flags], bl
.ignore:
        ret
.ordinary:
        test dl, KEY_RELEASED
        jz key_pressed
        ret

shift_keys:
        db KEY_RIGHT_SHIFT, KEY_LEFT_SHIFT, KEY_CTRL, KEY_ALT
        db KEY_SCROLL_LOCK, KEY_NUM_LOCK, KEY_CAPS_LOCK, KEY_INS
SHIFT_KEY_COUNT equ $ - shift_keys
        db RIGHT_SHIFT, LEFT_SHIFT, CTRL, ALT
        db SCROLL_LOCK, NUM_LOCK, CAPS_LOCK, INSERT

; From here on DL is the scan code, DH the shift state and BL the flag of a shift or lock key.

shift_released:
        cmp bl, SCROLL_LOCK
        not bl
        jb .shift
        and [held_keys], bl
        ret
.shift: and [shift_flags], bl
        cmp al, KEY_ALT
        jne .done
        xor ax, ax
        xchg al, [alt_number]
        test al, al
        jnz key_store
.done:  ret

lock_pressed:
        cmp dl, KEY_INS
        je .insert
        test dh, CTRL
        jz .toggle
        cmp dl, KEY_SCROLL_LOCK
        je key_break
        cmp dl, KEY_NUM_LOCK
        je key_pause
        jmp key_resume
.insert:
        test dh, CTRL | ALT
        jnz key_pressed
        call keypad_gives_digits
        jnz key_typed
.toggle:
        test [held_keys], bl
        jnz .done                       ; lock keys do not repeat
        or [held_keys], bl
        xor [shift_flags], bl
        cmp dl, KEY_INS
        je key_typed
.done:  ret

; Clears the zero flag if just one of Num Lock and Shift is in force. Changes AL.
keypad_gives_digits:
        mov al, dh
        test al, SHIFT
        jz .test
        not al
.test:  test al, NUM_LOCK
        ret

; Ends a pause. Carry if there was one, in which case the key has no other use.
key_resume:
        test byte [held_keys], PAUSED
        jz .done
        and byte [held_keys], ~PAUSED
        stc
.done:  ret

key_pause:
        test byte [held_keys], PAUSED
        jnz .done
        or byte [held_keys], PAUSED
.wait:  call keyboard_idle
        cli
        test byte [held_keys], PAUSED
        jnz .wait
.done:  ret

key_break:
        call key_resume
        jnc .break
        ret
.break: mov ax, [key_head]
        mov [key_tail], ax
        or byte [break_flag], BREAK_PRESSED
        int 0x1B
        xor ax, ax
        jmp key_store

key_pressed:
        call key_resume
        jnc key_typed
        ret
key_typed:
        mov ah, dl
        xor bh, bh
        mov bl, dl
        cmp dl, KEY_HOME
        jae keypad_pressed
        test dh, ALT
        jz .main
        cmp dl, KEY_SPACE
        je .main
        mov byte [alt_number], 0
.main:  cmp dl, KEY_F1
        jae function_key_pressed

        lea si, [bx + key_characters - 3]
        add si, bx
        add si, bx
        test dh, ALT
        jnz .alt
        test dh, CTRL
        jnz .ctrl
        mov al, [cs:si]
        test dh, CAPS_LOCK
        jz .shift
        call is_lower_case
        jnc .shift
        test dh, SHIFT
        jnz key_store
        jmp .upper
.shift: test dh, SHIFT
        jz key_store
        cmp dl, KEY_PRTSC
        jne .upper
        int 0x05
.done:  ret
.upper: mov al, [cs:si + 1]
        jmp key_store

.ctrl:  mov al, [cs:si + 2]
        cmp al, NO_KEY
        je .done
        cmp dl, KEY_PRTSC
        jne key_store
        mov ah, CTRL_PRTSC
        jmp key_store

.alt:   mov al, [cs:si]
        cmp dl, KEY_SPACE
        je key_store
        call is_lower_case
        jc key_store_extended
        cmp dl, KEY_1
        jb .done
        cmp dl, KEY_EQUALS
        ja .done
        add ah, ALT_1 - KEY_1
        jmp key_store_extended

; Sets carry if AL is a small letter.
is_lower_case:
        cmp al, 'a'
        cmc
        jnc .done
        cmp al, 'z' + 1
.done:  ret

function_key_pressed:
        add ah, ALT_F1 - KEY_F1
        test dh, ALT
        jnz key_store_extended
        sub ah, ALT_F1 - CTRL_F1
        test dh, CTRL
        jnz key_store_extended
        sub ah, CTRL_F1 - SHIFT_F1
        test dh, SHIFT
        jnz key_store_extended
        mov ah, dl
        jmp key_store_extended

keypad_pressed:
        mov cl, [cs:bx + keypad_characters - KEY_HOME]
        test dh, ALT
        jnz .alt
        test dh, CTRL
        jnz .ctrl
        cmp cl, '.'
        jb .character                   ; plus and minus have no second meaning
        call keypad_gives_digits
        jnz .character
        cmp dl, KEY_PAD_5
        jne key_store_extended
.done:  ret
.character:
        mov al, cl
        jmp key_store
.ctrl:  mov ah, [cs:bx + keypad_with_ctrl - KEY_HOME]
        cmp ah, NO_KEY
        jne key_store_extended
        ret
.alt:   test dh, CTRL
        jz .digit
        cmp dl, KEY_DEL
        jne .digit
        mov word [reset_flag], WARM_START
        jmp self_test
.digit: sub cl, '0'
        mov al, 0
        jb .number
        mov al, 10
        mul byte [alt_number]
        add al, cl
.number:
        mov [alt_number], al
        ret

key_store_extended:
        xor al, al
; Puts keystroke AX in the buffer, unless it is full. Changes AX, BX and SI.
key_store:
        mov bx, [key_tail]
        mov si, bx
        call key_buffer_advance
        cmp bx, [key_head]
        je key_dropped
        mov [si], ax
        mov [key_tail], bx
        jmp key_stored

; The sound of a lost keystroke. Changes AX and BX.
key_alarm:
        buzz_for 40, 1760
        ret

; Extended codes
SHIFT_F1   equ 84
CTRL_F1    equ 94
ALT_F1     equ 104
CTRL_PRTSC equ 114
ALT_1      equ 120

%macro letter_keys 1-*
  %rep %0
        db %1, %1 - 0x20, %1 - 0x60
    %rotate 1
  %endrep
%endmacro

; Plain, with Shift and with Ctrl, from scan code 1.
key_characters:
        db ESCAPE, ESCAPE, ESCAPE
        db '1!', NO_KEY, '2@', 0, '3#', NO_KEY, '4$', NO_KEY, '5%', NO_KEY, '6^', 0x1E
        db '7&', NO_KEY, '8*', NO_KEY, '9(', NO_KEY, '0)', NO_KEY, '-_', 0x1F, '=+', NO_KEY
        db BACKSPACE, BACKSPACE, 0x7F
        db 0x09, 0, NO_KEY              ; Tab
        letter_keys 'q', 'w', 'e', 'r', 't', 'y', 'u', 'i', 'o', 'p'
        db '[{', ESCAPE, ']}', 0x1D
        db CR, CR, LF
        db NO_KEY, NO_KEY, NO_KEY       ; Ctrl
        letter_keys 'a', 's', 'd', 'f', 'g', 'h', 'j', 'k', 'l'
        db ';:', NO_KEY, "'", '"', NO_KEY, '`~', NO_KEY
        db NO_KEY, NO_KEY, NO_KEY       ; left Shift
        db '\|', 0x1C
        letter_keys 'z', 'x', 'c', 'v', 'b', 'n', 'm'
        db ',<', NO_KEY, '.>', NO_KEY, '/?', NO_KEY
        db NO_KEY, NO_KEY, NO_KEY       ; right Shift
        db '*', NO_KEY, 0               ; PrtSc
        db NO_KEY, NO_KEY, NO_KEY       ; Alt
        db '   '

keypad_characters:
        db '789-456+1230.'
keypad_with_ctrl:
        db 119, NO_KEY, 132, NO_KEY, 115, NO_KEY, 116, NO_KEY, 117, NO_KEY, 118, NO_KEY, NO_KEY
