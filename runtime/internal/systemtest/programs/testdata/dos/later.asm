; What the open DOS has of DOS 3, and what it says of the rest.
%include "check.inc"

DATA equ 0x2000

main:   shrink
        dos 0x6200
        mov ax, cs
        same bx, ax

; The program's path follows its environment.
        mov ds, [0x2C]
        xor bx, bx
.look:  inc bx
        cmp word [bx], 0
        jne .look
        same word [bx + 2], 1
        bytes bx + 5, ":\LATER.COM", 0
        push cs
        pop ds

        text dx, "new.tmp"
        xor cx, cx
        good 0x5B00
        mov bx, ax
        good 0x6800
        good 0x3E00
        refused 0x5B00, 80
        xor bx, bx
        dos 0x5900
        same ax, 80
        same bh, 12
        text dx, "new.tmp"
        good 0x4100
        mov dx, temporary
        xor cx, cx
        good 0x5A00
        mov bx, ax
        good 0x440A
        good 0x3E00
        mov dx, temporary
        good 0x4100
        text si, "./x.y"
        mov di, DATA
        good 0x6000
        bytes DATA + 1, ":\X.Y", 0
        mov bl, 1
        good 0x4408
        same ax, 0
        mov bx, 20
        good 0x6700

        good 0x5800
        same ax, 0
        mov bx, 2
        good 0x5801
        mov bx, 0x10
        good 0x4800
        add ax, 0x10
        same ax, [2]
        xor bx, bx
        good 0x5801

        mov ax, 0x1000
        int 0x2F
        same al, 0
        refused 0x5F02, 1
        refused 0x5F02, 1
        refused 0x440D, 1
        stc
        dos 0x71A0
        holds c
        same ax, 0x7100
        jmp finish

temporary: db "\"
           times 14 db 0
