; The PCjr's part of INT 09h and INT 16h.

SHIFT_STEP     equ 0x10                 ; in delay_and_shift
FARTHEST_SHIFT equ 5 * SHIFT_STEP

; The code is in the caller's AL. The keys that are the PCjr's own are dealt with here, and give 0.
key_fetch:
        mov ah, [shift_flags]
        cmp al, KEY_OVERFLOW
        je .overflow
        cmp al, KEY_CAPS_LOCK | KEY_RELEASED
        je .caps_lock_released
        mov si, special_keys - special_key_size
.find:  add si, special_key_size
        cmp si, special_keys.end
        jae .done
        cmp al, [cs:si + special_key.code]
        jne .find
        mov bl, ah
        and bl, CTRL | ALT
        jnz .shift_state
        test ah, SHIFT
        jz .done
        mov bl, SHIFT
.shift_state:
        cmp bl, [cs:si + special_key.shift]
        jne .find
        call key_resume
        jc .taken
        call [cs:si + special_key.routine]
.taken: xor al, al
.done:  ret
.overflow:
        call key_dropped
        jmp .taken
.caps_lock_released:
        test byte [held_keys], CLICK_KEY_DOWN
        jz .done
        and byte [held_keys], ~CLICK_KEY_DOWN
        jmp .taken

struc special_key
  .code:    resb 1
  .shift:   resb 1
  .routine: resw 1
endstruc

%macro special 3
        db %1, %2
        dw %3
%endmacro

; The PC's keys for pause and print screen do neither: on the PCjr only Fn does.
special_keys:
        special KEY_NUM_LOCK,    CTRL,       .nothing
        special KEY_NUM_LOCK,    CTRL | ALT, .stray
        special KEY_PRTSC,       SHIFT,      .extended
        special KEY_SCROLL_LOCK, CTRL | ALT, .stray
        special KEY_INS,         CTRL | ALT, .monitor
        special KEY_CAPS_LOCK,   CTRL | ALT, .click
        special KEY_LEFT,        CTRL | ALT, shift_screen
        special KEY_RIGHT,       CTRL | ALT, shift_screen
.end:

.stray: mov byte [alt_number], 0
        sub al, KEY_SCROLL_LOCK - KEY_ALT       ; IBM's ROM gives these two the codes 37h and 38h
.extended:
        mov ah, al
        jmp key_store_extended
.monitor:
        mov word [reset_flag], ENTER_MONITOR
        jmp self_test
.click: test byte [held_keys], CLICK_KEY_DOWN
        jnz .nothing
        xor byte [held_keys], CLICK_ON | CLICK_KEY_DOWN
.nothing:
        ret

; Moves the picture the way of arrow AL, unless it has gone far enough. Changes AX, BL and DX.
shift_screen:
        mov bl, KEY_PAD_5               ; lies between the two keys; a later sync moves it left
        sub bl, al
        mov al, SHIFT_STEP
        imul bl
        add al, [delay_and_shift]
        cmp al, FARTHEST_SHIFT | REPEAT_DELAY
        jg .done
        cmp al, -FARTHEST_SHIFT
        jl .done
        mov [delay_and_shift], al
        add [sync_position], bl
        mov al, [sync_position]
        mov ah, CRTC_SYNC_POSITION
        mov dx, CRTC_PORT
        call crtc_write
.done:  ret

key_stored:
        test byte [held_keys], CLICK_ON
        jz .done
        buzz_for 2, 2000
.done:  ret

; What was lost may have released a shift key, so they all count as released. Changes AX and BX.
key_dropped:
        and byte [shift_flags], ~(SHIFT | CTRL | ALT)
        and byte [held_keys], PAUSED | CLICK_ON | CLICK_KEY_DOWN
        call end_fn
        jmp key_alarm

keyboard_idle:
        sti
        hlt
        ret

; INT 16h. AH=3: typematic is normal (AL=0), delayed (1), halved (2), both (3) or off (4).
; AH=4: the click is off (AL=0) or on (1).
keyboard_extras:
        mov byte [bp + caller.ah], 0
        sub ah, 4
        jb .typematic
        je .click
        mov [bp + caller.ah], ah
        jmp service_return
.typematic:
        cmp al, 4
        ja service_return
        shl al, 1
        and byte [cordless_flags], ~(REPEAT_OFF | REPEAT_HALVED | REPEAT_DELAYED)
        or [cordless_flags], al
        jmp service_return
.click: cmp al, 1
        ja service_return
        je .on
        and byte [held_keys], ~CLICK_ON
        jmp service_return
.on:    or byte [held_keys], CLICK_ON
        jmp service_return
