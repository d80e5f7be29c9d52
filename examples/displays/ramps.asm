; The ROM of frame-buffer.hcl. It draws 64 bars across the screen, and each quarter of the 480 lines
; takes the next 64 values of a byte. A six-bit output shows the quarters alike.

cpu 8086
org 0xFF00

CRTC    equ 0
JUMPER  equ 2
PALETTE equ 0x8000                      ; a segment
BARS    equ 64
WIDTH   equ 640
HEIGHT  equ 480

start:  push cs
        pop ds
        mov si, enhanced
        in al, JUMPER
        test al, al
        jz .chosen
        mov si, professional
.chosen:
        xor bl, bl
.crtc:  lodsb
        mov ah, al
        mov al, bl
        out CRTC, ax
        inc bx
        cmp bl, professional - enhanced
        jb .crtc

        mov ax, PALETTE
        mov es, ax
        xor di, di
        mov si, hues
.hue:   xor bl, bl
.level:
%assign gun 0
%rep 3
        mov al, [si + gun]
        and al, bl
        stosb
%assign gun gun + 1
%endrep
        add bl, 256 / BARS
        jnc .level
        add si, 3
        cmp si, hues.end
        jb .hue

        xor dx, dx                      ; the line's segment
        xor bl, bl                      ; its first byte
.quarter:
        mov bh, HEIGHT / 4
.line:  mov es, dx
        xor di, di
        mov al, bl
.bar:   mov cx, WIDTH / BARS
        rep stosb
        inc ax
        cmp di, WIDTH
        jb .bar
        add dx, WIDTH / 16
        dec bh
        jnz .line
        add bl, BARS
        jnc .quarter
        hlt

; The 6845's first ten registers, for 21.85 kHz and 59.9 Hz, and for 30.12 kHz and 60 Hz.
enhanced:
        db 92, 80, 82, 0x38, 72, 0, 70, 70, 0, 4
professional:
        db 99, 80, 84, 0x38, 124, 2, 120, 121, 0, 3

hues:   db 0xFF, 0, 0
        db 0, 0xFF, 0
        db 0, 0, 0xFF
        db 0xFF, 0xFF, 0xFF
.end:

        times 0xF0 - ($ - $$) db 0xFF
        jmp 0xF000:start
        times 0x100 - ($ - $$) db 0xFF
