; CHILD.EXE, for process.asm. It ends with code 1 unless it was loaded as its header says.
cpu 8086

section .header
        db "MZ"
        dw 0, 2                         ; two whole pages
        dw 2, 4                         ; relocations, and the header's paragraphs
        dw 0x10, 0x20                   ; more paragraphs: at least, and at most
        dw 0x40, 0x80, 0                ; SS, SP and the checksum
        dw start - code, 1              ; IP and CS
        dw table, 0
table:  dw relocated, 0, own_segment + 1 - code, 1
        times 64 - ($ - $$) db 0

section .image vstart=0
relocated:
        dw 1
        align 16, db 0
code:
start:  cmp ax, 0x00FF                  ; the first FCB names no drive that there is
        jne wrong
own_segment:
        mov ax, 1
        mov bx, cs
        cmp ax, bx
        jne wrong
        mov ax, ds
        add ax, 0x11
        cmp ax, bx
        jne wrong
        add ax, 0x3F
        mov bx, ss
        cmp ax, bx
        jne wrong
        cmp sp, 0x80
        jne wrong
        mov ax, ds
        add ax, 0x10 + (1024 - 64) / 16 + 0x20
        cmp ax, [2]
        jne wrong

        mov bx, 5                       ; left for DOS to free
        mov ah, 0x48
        int 0x21
        mov al, [0x81]
        cmp al, 'r'
        je resident
        cmp al, 'q'
        je quietly
        mov ax, 0x4C00 + 42
        int 0x21
quietly:
        push ds
        xor ax, ax
        push ax
        retf
wrong:  mov ax, 0x4C01
        int 0x21
resident:
        push cs
        pop ds
        mov dx, handler - code
        mov ax, 0x2560
        int 0x21
        mov dx, 0x30
        mov ax, 0x3107
        int 0x21
handler:
        mov ax, 0x600D
        iret
        times 1024 - 64 - ($ - $$) db 0
