; Stands in a vector, notes the call at the end of a log, and passes it on. The test fills in the
; first five bytes.

cpu 8086

LOG_END equ 0x1C00                      ; a pointer; the entries follow it
LOG_TOP equ 0x1FF0

next:   dd 0
number: db 0
        pushf
        push bx
        push ds
        xor bx, bx
        mov ds, bx
        mov bx, [LOG_END]
        cmp bx, LOG_TOP
        jae .full
        add word [LOG_END], 3
        mov [bx + 1], ax
        push ax
        mov al, [cs:number]
        mov [bx], al
        pop ax
.full:  pop ds
        pop bx
        popf
        jmp far [cs:next]
