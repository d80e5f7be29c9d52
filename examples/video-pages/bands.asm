; Shows 320 by 400 dots from the upper 64 KB. Line N comes from bank N mod 8, and has colour 8 + N mod 8.

cpu 8086
org 0

CRTC          equ 0x3D4
PAGE_REGISTER equ 0x3DF
EIGHT_BANKS   equ 0x80                  ; address mode 2
UPPER_HALF    equ 4                     ; the CRT page
BANK_SIZE     equ 0x2000

        mov ax, 9                       ; 320 by 200, 16 colours
        int 0x10
        mov dx, PAGE_REGISTER
        mov al, EIGHT_BANKS | UPPER_HALF
        out dx, al
        cld
        mov dx, CRTC
        mov si, registers
.next:  cs lodsw
        out dx, ax
        cmp si, registers.end
        jb .next

        mov ax, 0x1000
        mov es, ax
        xor di, di
        mov al, 0x88
.bank:  mov cx, BANK_SIZE
        rep stosb
        add al, 0x11
        jnc .bank
        jmp $

; Rows of eight lines with interlaced video, in which the 6845 counts the 50 rows in pairs.
registers:
        db 4, 31, 6, 25, 7, 28, 8, 3, 9, 7
.end:
