; The system and modem profiles. INT 15h gives them in IBM's layout. The clock's RAM has a layout
; of its own, which users' files hold and so must not change.

; The system profile in BX. The three bits of BL, which IBM reserves, are this firmware's own.
WARM_START_MODE  equ 0x8000
BATTERY_WARNING  equ 0x4000
VIDEO_MODE_FIELD equ 0x3000
VIDEO_40         equ 0x1000
VIDEO_80         equ 0x2000
VIDEO_MONO       equ 0x3000
INTENSE_REVERSES equ 0x0800             ; both of these: the alternate font
INTENSE_LINED    equ 0x0400
MODEM_ALLOWED    equ 0x0200
ADAPTER_ALLOWED  equ 0x0100
BOOT_PROMPTS     equ 0x0004
AWAKE_UNDER_DOS  equ 0x0002
CRT_FIRST        equ 0x0001

; A field of BX and a value of it; then the bit that stands for that value in the word that has
; PROFILE_FLAGS below PROFILE_INTENSITY.
struc profile_bit
  .field:  resw 1
  .value:  resw 1
  .stored: resw 1
endstruc

profile_bits:
        dw WARM_START_MODE,  WARM_START_MODE,  RESUMES
        dw BATTERY_WARNING,  BATTERY_WARNING,  WARNS_OF_BATTERY
        dw VIDEO_MODE_FIELD, VIDEO_40,         STARTS_NARROW
        dw VIDEO_MODE_FIELD, VIDEO_MONO,       STARTS_MONO
        dw INTENSE_REVERSES, INTENSE_REVERSES, 1 << 8
        dw INTENSE_LINED,    INTENSE_LINED,    2 << 8
        dw MODEM_ALLOWED,    MODEM_ALLOWED,    MODEM_ON_BATTERY
        dw ADAPTER_ALLOWED,  ADAPTER_ALLOWED,  ADAPTER_ON_BATTERY
        dw BOOT_PROMPTS,     BOOT_PROMPTS,     ASKS_FOR_DISKETTE << 8
        dw AWAKE_UNDER_DOS,  0,                SLEEPS_UNDER_DOS
        dw CRT_FIRST,        CRT_FIRST,        STARTS_ON_CRT
profile_bits_end:

; INT 15h, AH=40h. AL=0 reads and AL=1 writes the system profile: BX as above, and CH and CL = the
; idle minutes before the LCD is blanked and the machine turned off. AL=2 reads and AL=3 writes
; BH = PROFILE_MODEM.
profile_functions:
        cmp al, 3
        ja system_unknown
        mov byte [bp + caller.al], 0
        je write_modem_profile
        cmp al, 1
        ja read_modem_profile
        je write_system_profile

        mov al, PROFILE_INTENSITY
        call rtc_read
        mov dh, al
        mov al, PROFILE_FLAGS
        call rtc_read
        mov dl, al
        mov bx, VIDEO_80 | AWAKE_UNDER_DOS      ; what no stored bit at all means
        mov si, profile_bits
.bit:   test dx, [cs:si + profile_bit.stored]
        jz .next
        mov ax, [cs:si + profile_bit.field]
        not ax
        and bx, ax
        or bx, [cs:si + profile_bit.value]
.next:  add si, profile_bit_size
        cmp si, profile_bits_end
        jb .bit
        mov [bp + caller.bx], bx
        mov ch, [blank_minutes]
        mov cl, [off_minutes]
        mov [bp + caller.cx], cx
        clc
        ret

read_modem_profile:
        mov al, PROFILE_MODEM
        call rtc_read
        mov ah, al
        xor al, al
        mov [bp + caller.bx], ax
        ret

write_modem_profile:
        mov ah, bh
        mov al, PROFILE_MODEM
        call rtc_write
        jmp profile_seal

write_system_profile:
        mov [blank_minutes], ch
        mov [off_minutes], cl
        xor dx, dx
        mov si, profile_bits
.bit:   mov ax, bx
        and ax, [cs:si + profile_bit.field]
        cmp ax, [cs:si + profile_bit.value]
        jne .next
        or dx, [cs:si + profile_bit.stored]
.next:  add si, profile_bit_size
        cmp si, profile_bits_end
        jb .bit
        mov ah, dl
        mov al, PROFILE_FLAGS
        call rtc_write
        mov ah, dh
        mov al, PROFILE_INTENSITY
        call rtc_write
        call note_activity
        call watch_power
profile_seal:
        call profile_sum
        neg ah
        mov al, PROFILE_SUM
        call rtc_write
        clc
        ret

; AH = the sum of the profile's bytes before PROFILE_SUM. Changes AL and CL.
profile_sum:
        xor ah, ah
        mov cl, PROFILE_VERSION
.next:  mov al, cl
        call rtc_read
        add ah, al
        inc cl
        cmp cl, PROFILE_SUM
        jb .next
        ret

; Writes the default profile unless the clock's RAM holds a sound one. Changes AX, CX and SI.
profile_init:
        call profile_sum
        mov al, PROFILE_SUM
        call rtc_read
        add al, ah
        jnz .lost
        mov al, PROFILE_VERSION
        call rtc_read
        cmp al, [cs:.defaults]
        jne .lost
        ret
.lost:  or byte [power_flags], STANDBY_WAS_LOST
        mov si, .defaults
        mov al, PROFILE_VERSION
.next:  mov ah, [cs:si]
        call rtc_write
        inc si
        inc al
        cmp al, PROFILE_SUM
        jb .next
        jmp profile_seal
.defaults:
        db 1, RESUMES | WARNS_OF_BATTERY | SLEEPS_UNDER_DOS, 0, DEFAULT_MODEM
