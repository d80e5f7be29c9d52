; A boot sector that rewrites the screen and the sound without pause, on a PCjr or a
; PC Convertible. It works out each word: a string instruction would be too easy.

cpu 8086
org 0x7C00

MODEL           equ 0xFFFE              ; in the ROM's segment
MODEL_PCJR      equ 0xFD
MODE_320X4      equ 4
MODE_320X16     equ 9
SCREEN          equ 0xB800
LOW_HALF        equ 0x1800              ; of the PCjr's 32 KB; its window shows only 16
TIMER_2         equ 0x42
TIMER_CONTROL   equ 0x43
SQUARE_WAVE_2   equ 0xB6
PORT_B          equ 0x61
BEEPER_ON       equ 0x03
SOUND_CHIP_ON   equ 0x60
SOUND_CHIP      equ 0xC0
LATCH           equ 0x80
ATTENUATION     equ 0x10
NEXT_VOICE      equ 0x20
WHITE_NOISE     equ 0xE6
ROW_WORDS       equ 64

        jmp 0:start
start:  sti
        cld
        mov ax, 0xF000
        mov ds, ax
        cmp byte [MODEL], MODEL_PCJR
        je pcjr

        mov al, SQUARE_WAVE_2
        out TIMER_CONTROL, al
        mov ax, MODE_320X4
        mov bx, SCREEN
        mov cl, BEEPER_ON
        mov si, 0x3FFF
        mov bp, beep
        jmp begin

pcjr:   mov al, WHITE_NOISE
        out SOUND_CHIP, al
        mov ax, MODE_320X16
        mov bx, LOW_HALF
        mov cl, SOUND_CHIP_ON
        mov si, 0x7FFF
        mov bp, chord

; AX is the mode, BX its segment, SI its last offset, CL the sound's bits of port B
; and BP the routine that makes it.
begin:  mov ds, bx
        mov es, bx
        push bp
        push si
        push cx
        int 0x10
        pop cx
        pop si
        pop bp
        in al, PORT_B
        or al, cl
        out PORT_B, al
        xor di, di
        xor dx, dx
        mov bx, 1

.row:   mov cx, ROW_WORDS
.word:  mov ax, [di]
        add ax, bx
        rol bx, 1
        xor bx, di
        test al, 3
        jz .store
        xor ah, dl
.store: stosw
        loop .word
        and di, si
        inc dx
        call bp
        jmp .row

; Gives each of the three tones a new pitch, and all four voices a new loudness.
chord:  mov ah, LATCH
.voice: mov al, dl
        and al, 0x0F
        or al, ah
        out SOUND_CHIP, al
        mov al, dh
        add al, ah
        and al, 0x07
        add al, 4                       ; from 580 to 1,750 Hz
        out SOUND_CHIP, al
        call loudness
        add ah, NEXT_VOICE
        cmp ah, LATCH + 3 * NEXT_VOICE
        jb .voice
loudness:
        mov al, dl
        and al, 0x03
        or al, ah
        or al, ATTENUATION
        out SOUND_CHIP, al
        ret

beep:   mov al, dl
        out TIMER_2, al
        mov al, 4                       ; near 1 kHz
        out TIMER_2, al
        ret

        times 510 - ($ - $$) db 0
        dw 0xAA55
