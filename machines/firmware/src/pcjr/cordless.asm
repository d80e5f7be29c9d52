; INT 48h: makes the 62-key cordless keyboard look like the 83-key one to INT 09h.

KEY_MINUS         equ 0x0C
KEY_Q             equ 0x10
KEY_E             equ 0x12
KEY_P             equ 0x19
KEY_LEFT_BRACKET  equ 0x1A
KEY_RIGHT_BRACKET equ 0x1B
KEY_S             equ 0x1F
KEY_APOSTROPHE    equ 0x28
KEY_B             equ 0x30
KEY_N             equ 0x31
KEY_PERIOD        equ 0x34
KEY_SLASH         equ 0x35
KEY_FN            equ 0x54
KEY_PHANTOM       equ 0x55
KEY_NON_KEYBOARD  equ 0x56              ; and up
KEY_OVERFLOW      equ 0xFF

; cordless_flags
FN_ACTIVE         equ 0x80
FN_RELEASED       equ 0x40              ; Fn is up, and applies to one more key
FN_PENDING        equ 0x20              ; no key has yet gone down and up with it
FN_STATE          equ FN_ACTIVE | FN_RELEASED | FN_PENDING
FN_LOCKED         equ 0x10
REPEAT_OFF        equ 0x08
REPEAT_HALVED     equ 0x04
REPEAT_DELAYED    equ 0x02
REPEAT_PHASE      equ 0x01

; What a key stands for with Fn, if not another key.
FN_ECHO           equ 1
FN_BREAK          equ 2
FN_PRINT_SCREEN   equ 3
FN_PAUSE          equ 4

; AL = the scan code.
cordless_interrupt:
        enter_service
        mov dl, al
        call cordless_decode
        jmp service_return

; Throughout, DL is the scan code and DH the same without KEY_RELEASED.
cordless_decode:
        mov dh, dl
        and dh, ~KEY_RELEASED
        call repeat_wanted
        jc .done
        cmp dl, KEY_OVERFLOW
        je pass_key
        cmp dh, KEY_NON_KEYBOARD
        jb .keyboard
        call non_keyboard_code
        jc .done
.keyboard:
        cmp dh, KEY_PHANTOM
        je .done
        cmp dh, KEY_FN
        je fn_key
        test byte [shift_flags], ALT
        jz .fn
        mov si, alt_keys
        call find_meaning
        jnc pass_without_alt
.fn:    test byte [cordless_flags], FN_ACTIVE | FN_LOCKED
        jz without_fn
        jmp with_fn
.done:  ret

; Keeps track of the key that is held. Carry if this is a repeat of it that is to be dropped.
repeat_wanted:
        cmp dh, [repeating_key]
        je .held
        test dl, KEY_RELEASED
        jnz .done
        mov [repeating_key], dl
        and byte [cordless_flags], ~REPEAT_PHASE
        and byte [delay_and_shift], ~REPEAT_DELAY
        test byte [cordless_flags], REPEAT_DELAYED
        jz .done
        or byte [delay_and_shift], REPEAT_DELAY
.done:  ret
.held:  test dl, KEY_RELEASED
        jz .repeat
        mov byte [repeating_key], 0
        ret
.repeat:
        test byte [cordless_flags], REPEAT_OFF
        jnz .drop
        test byte [delay_and_shift], REPEAT_DELAY
        jz .rate
        dec byte [delay_and_shift]
.drop:  stc
        ret
.rate:  test byte [cordless_flags], REPEAT_HALVED
        jz .done
        xor byte [cordless_flags], REPEAT_PHASE
        test byte [cordless_flags], REPEAT_PHASE
        jz .drop
        ret

; Codes from 56h up come from other devices, and go through the table at vector 49h. Carry if the
; code has no key in the table, and so has become an extended code.
non_keyboard_code:
        mov es, [cs:vector_segment]
        les di, [es:NON_KEYBOARD_TABLE]
        mov bl, dh
        sub bl, KEY_NON_KEYBOARD
        cmp bl, [es:di]
        jae .extended
        xor bh, bh
        shl bx, 1
        xor dl, dh
        mov dh, [es:bx + di + 1]
        or dl, dh
        cmp dh, KEY_NON_KEYBOARD
        jae .extended
        clc
        ret
.extended:
        test dl, KEY_RELEASED
        jnz .done
        mov ah, dl
        add ah, 0x40
        call key_store_extended
.done:  stc
        ret

fn_key:
        test dl, KEY_RELEASED
        jnz .released
        and byte [cordless_flags], ~FN_RELEASED
        or byte [cordless_flags], FN_ACTIVE | FN_PENDING
        ret
.released:
        test byte [cordless_flags], FN_PENDING
        jz end_fn
        or byte [cordless_flags], FN_RELEASED
        ret

end_fn:
        and byte [cordless_flags], ~FN_STATE & 0xFF
        ret

; Ends the effect of a Fn that has been released.
spend_fn:
        test byte [cordless_flags], FN_RELEASED
        jz .done
        mov byte [function_key], 0
        jmp end_fn
.done:  ret

with_fn:
        test byte [cordless_flags], FN_ACTIVE
        jz .look_up
        cmp dl, KEY_ESC
        jne .look_up
        test byte [shift_flags], SHIFT
        jz .look_up
        xor byte [cordless_flags], FN_LOCKED
        jmp end_fn
.look_up:
        mov si, fn_keys
        test byte [shift_flags], ALT
        jz .table
        mov si, alt_fn_keys
.table: call find_meaning
        jc .ordinary
        test dl, KEY_RELEASED
        jnz function_key_moved
        test byte [cordless_flags], FN_RELEASED
        jz function_key_moved
        cmp byte [function_key], 0      ; once Fn is up, it serves only one key
        je function_key_moved
        cmp al, [function_key]
        je function_key_moved
.ordinary:
        test dl, KEY_RELEASED
        jnz without_fn
        call spend_fn
without_fn:
        test byte [shift_flags], NUM_LOCK
        jz pass_key
        mov si, num_lock_keys
        call find_meaning
        jnc pass_meaning
pass_key:
        mov al, dl
; Gives INT 09h code AL, in AL and at port 60h.
pass_code:
        out PORT_A, al
        int 0x09
        ret

; Looks key DH up in the table at CS:SI: AL = what it stands for. Carry if it is not there.
find_meaning:
        cs lodsw
        cmp al, 1
        jb .done
        cmp al, dh
        jne find_meaning
        mov al, ah
.done:  ret

; Passes key AL, going down or up as key DL does. Bit 7 of AL asks for Shift in the place of Alt.
pass_without_alt:
        mov cl, [shift_flags]
        push cx
        and byte [shift_flags], ~ALT
        test al, SHIFTED
        jz .pass
        or byte [shift_flags], LEFT_SHIFT
        and al, ~SHIFTED
.pass:  call pass_meaning
        pop cx
        mov [shift_flags], cl
        ret

; Passes key AL, going down or up as key DL does.
pass_meaning:
        xor al, dl
        xor al, dh
        jmp pass_code

; Key DL, which stands for AL, has gone down or up. Only the lock keys' releases are passed on.
function_key_moved:
        test dl, KEY_RELEASED
        jz .pressed
        cmp al, [function_key]
        jne .lock
        mov byte [function_key], 0
        and byte [cordless_flags], ~FN_PENDING
        call spend_fn
.lock:  cmp al, KEY_NUM_LOCK
        je pass_meaning
        cmp al, KEY_SCROLL_LOCK
        je pass_meaning
        ret
.pressed:
        mov [function_key], al
        cmp al, FN_PAUSE
        ja pass_code
        je key_pause
        cmp al, FN_BREAK
        ja .print_screen
        mov bl, KEY_SCROLL_LOCK
        je .with_ctrl
        mov bl, KEY_PRTSC
.with_ctrl:
        push bx
        mov al, KEY_CTRL
        call pass_code
        pop ax
        push ax
        call pass_code
        pop ax
        or al, KEY_RELEASED
        call pass_code
        mov al, KEY_CTRL | KEY_RELEASED
        jmp pass_code
.print_screen:
        int 0x05
        ret

SHIFTED equ 0x80

; Each line is a key and what it stands for.
alt_fn_keys:
        db KEY_N,      KEY_NUM_LOCK
fn_keys:
%assign digit 0
%rep 10
        db KEY_1 + digit, KEY_F1 + digit
  %assign digit digit + 1
%endrep
        db KEY_MINUS,  KEY_PAD_MINUS
        db KEY_EQUALS, KEY_PAD_PLUS
        db KEY_UP,     KEY_HOME
        db KEY_LEFT,   KEY_PAGE_UP
        db KEY_RIGHT,  KEY_PAGE_DOWN
        db KEY_DOWN,   KEY_END
        db KEY_S,      KEY_SCROLL_LOCK
        db KEY_B,      FN_BREAK
        db KEY_Q,      FN_PAUSE
        db KEY_E,      FN_ECHO
        db KEY_P,      FN_PRINT_SCREEN
        db 0
alt_keys:
        db KEY_SLASH,         KEY_BACKSLASH
        db KEY_APOSTROPHE,    KEY_GRAVE
        db KEY_LEFT_BRACKET,  KEY_BACKSLASH | SHIFTED
        db KEY_RIGHT_BRACKET, KEY_GRAVE | SHIFTED
        db KEY_PERIOD,        KEY_PRTSC
        db 0
num_lock_keys:
        db KEY_1 + 0, KEY_END,  KEY_1 + 1, KEY_DOWN,  KEY_1 + 2, KEY_PAGE_DOWN
        db KEY_1 + 3, KEY_LEFT, KEY_1 + 4, KEY_PAD_5, KEY_1 + 5, KEY_RIGHT
        db KEY_1 + 6, KEY_HOME, KEY_1 + 7, KEY_UP,    KEY_1 + 8, KEY_PAGE_UP
        db KEY_0,     KEY_INS
        db 0
