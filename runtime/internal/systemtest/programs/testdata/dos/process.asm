; The PSP, memory, EXEC and resident programs. It is run with the arguments "a:one.txt two", and
; has CHILD.EXE beside it.
%include "check.inc"

main:   same ax, 0
        mov ax, sp
        same ax, 0xFFFE
        bytes 0, 0xCD, 0x20
        bytes 0x50, 0xCD, 0x21, 0xCB
        bytes 0x5C, 1, "ONE     TXT"
        bytes 0x6C, 0, "TWO        "
        bytes 0x80, 14, " a:one.txt two", 13
        dos 0x5100
        mov ax, cs
        same bx, ax

; The chain of blocks runs through this program to the top of memory, all of which it has.
        dos 0x5200
        mov ax, [es:bx - 2]
.walk:  mov es, ax
        inc ax
        mov dx, ax
        add ax, [es:3]
        cmp byte [es:0], 'M'
        je .walk
        same byte [es:0], 'Z'
        same ax, [2]
        mov ax, cs
        same dx, ax
        same [es:1], ax
        int 0x12
        mov cl, 6
        shl ax, cl
        same ax, [2]
        push cs
        pop es

        shrink
        mov bx, 0xFFFF
        refused 0x4800, 8
        mov ax, cs
        add ax, 0x801
        add ax, bx
        same ax, [2]
        mov [largest], bx
        mov bx, 0x100
        good 0x4800
        mov si, ax
        good 0x4800
        mov di, ax
        sub ax, si
        same ax, 0x101
        mov es, si
        mov bx, 0x200
        refused 0x4A00, 8
        same bx, 0x100
        mov es, di
        good 0x4900
        mov es, si
        mov bx, 0x200
        good 0x4A00
        good 0x4900
        mov ax, cs
        add ax, 5
        mov es, ax
        refused 0x4900, 9
        call nothing_lost

; The child checks what it is given, and ends as its tail says.
        text dx, "absent.exe"
        call run
        holds c
        same ax, 2
        mov byte [tail + 1], 'x'
        call run_child
        same ax, 42
        dos 0x4D00
        same ax, 0
        mov byte [tail + 1], 'q'
        call run_child
        same ax, 0
        call nothing_lost

; An overlay is loaded and relocated where the caller says.
        mov bx, 0x100
        good 0x4800
        mov [overlay], ax
        mov [overlay + 2], ax
        push cs
        pop es
        mov bx, overlay
        mov dx, child
        good 0x4B03
        mov es, [overlay]
        mov ax, es
        inc ax
        same [es:0], ax
        good 0x4900

        mov byte [tail + 1], 'r'
        call run_child
        same ax, 0x0307
        int 0x60
        same ax, 0x600D
        mov bx, 0xFFFF
        dos 0x4800
        cmp bx, [largest]
        holds b

; Function 26h makes a copy of this PSP.
        mov bx, 0x10
        good 0x4800
        mov dx, ax
        dos 0x2600
        mov es, dx
        same word [es:0], 0x20CD
        same byte [es:0x80], 14
        jmp finish

nothing_lost:
        mov bx, 0xFFFF
        dos 0x4800
        same bx, [largest]
        ret

run_child:
        mov dx, child
        call run
        holds nc
        dos 0x4D00
        ret

; DOS 2 keeps no register through EXEC.
run:    push cs
        pop es
        mov bx, block
        mov [bx + 4], cs
        mov [bx + 8], cs
        mov [bx + 12], cs
        mov [saved_sp], sp
        dos 0x4B00
        mov bx, cs
        mov ds, bx
        mov ss, bx
        mov sp, [saved_sp]
        ret

child:    db "child.exe", 0
block:    dw 0, tail, 0, bad_drive, 0, 0x6C, 0
bad_drive: db 26, "NAME       "
tail:     db 1, "?", 13
overlay:  dw 0, 0
largest:  dw 0
saved_sp: dw 0
