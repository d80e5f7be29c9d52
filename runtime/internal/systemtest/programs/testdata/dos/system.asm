; The date, vectors, settings, drives and absolute sectors, on a diskette of 360 or 720 KB.
%include "check.inc"

DATA equ 0x2000

main:   mov sp, 0x4000
        dos 0x3000
        same ax, 10 << 8 | 2
        mov cx, 1984
        mov dx, 2 << 8 | 30
        gives 0x2B00, 0xFF
        mov dl, 29
        gives 0x2B00, 0
        gives 0x2A00, 3                 ; a Wednesday
        same cx, 1984
        same dx, 2 << 8 | 29
        mov cx, 24 << 8
        xor dx, dx
        gives 0x2D00, 0xFF
        mov cx, 23 << 8 | 59
        mov dx, 59 << 8 | 50
        gives 0x2D00, 0
        dos 0x2C00
        same cx, 23 << 8 | 59
        same dh, 59
.wait:  dos 0x2C00
        cmp dh, 1
        jne .wait
        same cx, 0
        gives 0x2A00, 4
        same dx, 3 << 8 | 1

        mov dx, 0x1234
        dos 0x2561
        dos 0x3561
        same bx, 0x1234
        mov ax, es
        mov bx, cs
        same ax, bx
        dos 0x3400
        same byte [es:bx], 0
        mov dl, 1
        dos 0x3301
        mov dl, 0
        dos 0x3300
        same dl, 1
        mov dl, 0
        dos 0x3301
        dos 0x2E01
        gives 0x5400, 1
        dos 0x2E00
        gives 0x5400, 0
        gives 0x3700, 0
        same dl, '/'
        mov dx, DATA
        good 0x3800
        bytes DATA, 0, 0, "$", 0, ",", 0, ".", 0
        gives 0x1800, 0
        gives 0xF055, 0

        gives 0x1900, 0
        mov dl, 0
        gives 0x0E00, 2
        mov dl, 9
        dos 0x0E00
        gives 0x1900, 0
        push ds
        gives 0x1B00, 2
        same cx, 512
        mov al, [bx]
        mov [cs:media], al
        mov dl, 9
        gives 0x1C00, 0xFF
        mov dl, 1
        gives 0x3200, 0
        same word [bx + 2], 512
        same word [bx + 9], 112
        pop ds

; Sector 1 starts the FAT. Sector 700 is free, and is written from memory that straddles 64 KB.
        mov al, 0
        mov cx, 1
        mov dx, 1
        mov bx, DATA
        int 0x25
        holds nc
        pop ax
        mov al, [media]
        same [DATA], al
        mov ax, cs
        add ax, 0x0440
        or ax, 0x0FFF
        sub ax, 0x2F
        mov es, ax
        mov ds, ax
        xor di, di
        mov cx, 3 * 256
.fill:  mov ax, di
        stosw
        loop .fill
        mov al, 0
        mov cx, 3
        mov dx, 700
        xor bx, bx
        int 0x26
        holds nc
        pop ax
        mov al, 0
        mov cx, 2
        mov dx, 701
        mov bx, 512 - 2
        int 0x25
        holds nc
        pop ax
        same word [512 - 2], 512
        same word [1024 - 2], 1024
        same word [1536 - 4], 1536 - 2
        push cs
        pop ds
        mov al, 9
        int 0x25
        holds c
        pop ax
        dos 0x0D00

; NUL's header is in the list of lists. Its driver takes a write, and refuses a command for disks.
        dos 0x5200
        lea si, [bx + 0x17]
        same word [es:si + 10], "NU"
        mov [entry + 2], es
        mov bx, request
        call driver
        same word [bx + 3], 0x0100
        same word [bx + 18], 5
        mov byte [bx + 2], 20
        call driver
        same word [bx + 3], 0x8103

; An FCB that is open on a device points to its header.
        mov dx, printer
        gives 0x0F00, 0
        les bx, [printer + 0x19]
        same word [es:bx + 10], "PR"

; The top bits of an FCB's name do not count.
        mov dx, marked
        gives 0x0F00, 0

; CALL 5, as under CP/M.
        mov cl, 0x19
        mov al, 7
        call 5
        same al, 0
        jmp finish

driver: mov es, [entry + 2]
        push word [es:si + 8]
        push word [es:si + 6]
        push cs
        pop es
        pop word [entry]
        call far [entry]
        pop word [entry]
        call far [entry]
        ret

entry:  dd 0
request: db 22, 0, 8
        times 15 db 0
        dw 5, 0
media:  db 0
printer: db 0, "PRN        "
        times 25 db 0
marked: db 0, "SYST", 'E' | 0x80, "M  COM"
        times 25 db 0
