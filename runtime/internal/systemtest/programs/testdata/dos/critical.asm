; Critical errors, on a protected diskette. The handler retries once, and then returns to the
; program itself; the second time it aborts.
%include "check.inc"

main:   mov dx, handler
        dos 0x2524
        mov dx, name
        xor cx, cx
        mov si, 0x5151
        dos 0x3C00
returned:
        same ax, 0x3C00
        same si, 0x5151
        same byte [calls], 2
        cmp byte [failures], 0
        jne finish
        mov dx, name
        dos 0x3C00
        holds z
        holds nz
        jmp finish

handler:
        inc byte [cs:calls]
        and ax, 0x81FF
        same ax, 0x0100                 ; a write, on drive A
        and di, 0xFF
        same di, 0                      ; write-protected
        push dx
        mov dl, '.'
        dos 0x0200
        pop dx
        cmp byte [cs:calls], 2
        je .leave
        mov al, 1
        jb .answer
        mov al, 2
.answer:
        iret
.leave: add sp, 6
        pop ax
        pop bx
        pop cx
        pop dx
        pop si
        pop di
        pop bp
        pop ds
        pop es
        iret

name:   db "new.txt", 0
calls:  db 0
