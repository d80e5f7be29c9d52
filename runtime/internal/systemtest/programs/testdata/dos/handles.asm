; Files by handle, devices and IOCTL.
%include "check.inc"

BUFFER equ 0x2000
LENGTH equ 20000

main:   text dx, "absent.txt"
        refused 0x3D00, 2
        text dx, "nowhere\a.txt"
        refused 0x3D00, 3
        mov dx, name
        xor cx, cx
        good 0x3C00
        same ax, 5
        mov bx, ax
        text dx, "0123456789"
        mov cx, 10
        good 0x4000
        same ax, 10

; Seeking from each origin, and reading up to the end.
        xor cx, cx
        mov dx, 2
        good 0x4200
        mov dx, 3
        good 0x4201
        same ax, 5
        same dx, 0
        mov dx, BUFFER
        mov cx, 100
        good 0x3F00
        same ax, 5
        bytes BUFFER, "56789"
        good 0x3F00
        same ax, 0
        mov cx, -1
        mov dx, -4
        good 0x4202
        same ax, 6
        refused 0x4203, 1

; Writing nothing cuts the file short. A duplicate shares the position.
        xor cx, cx
        good 0x4000
        good 0x4500
        same ax, 6
        xor dx, dx
        good 0x4200
        mov bx, 6
        good 0x4201
        same ax, 0
        good 0x4202
        same ax, 6
        good 0x3E00
        refused 0x3E00, 6
        mov bx, 5
        mov cx, 12 << 11 | 34 << 5
        mov dx, 4 << 9 | 3 << 5 | 1
        good 0x5701
        good 0x3E00

        mov dx, name
        refused 0x3D07, 12
        good 0x3D00
        mov bx, ax
        good 0x5700
        same cx, 12 << 11 | 34 << 5
        same dx, 4 << 9 | 3 << 5 | 1
        mov cx, 1
        refused 0x4000, 5
        good 0x4400
        and dl, 0xC0
        same dl, 0x40
        good 0x4406
        same al, 0xFF
        xor cx, cx
        xor dx, dx
        good 0x4202
        good 0x4406
        same al, 0
        good 0x3E00

; A read-only file.
        mov dx, name
        good 0x4300
        same cx, 0x20
        mov cx, 1
        good 0x4301
        refused 0x3D01, 5
        refused 0x4100, 5
        xor cx, cx
        refused 0x3C00, 5
        good 0x4301

; A long file, written in pieces that fit no sector, and read in one.
        dos 0x1900
        mov dl, 0
        dos 0x3600
        mov [free], bx
        same cx, 512
        mov dx, name
        xor cx, cx
        good 0x3C00
        mov bx, ax
        mov di, BUFFER
        mov cx, LENGTH / 2
.fill:  mov ax, di
        stosw
        loop .fill
        mov dx, BUFFER
        mov cx, 1250
.write: good 0x4000
        add dx, cx
        cmp dx, BUFFER + LENGTH
        jb .write
        good 0x3E00
        mov di, BUFFER
        mov cx, LENGTH / 2
        xor ax, ax
        rep stosw
        mov dx, name
        good 0x3D02
        mov bx, ax
        mov dx, BUFFER
        mov cx, LENGTH + 100
        good 0x3F00
        same ax, LENGTH
        mov si, BUFFER
.check: cmp [si], si
        jne .checked
        lodsw
        cmp si, BUFFER + LENGTH
        jb .check
.checked:
        same si, BUFFER + LENGTH

; A small write that is still in a buffer must show in a read of whole sectors.
        xor cx, cx
        mov dx, 1030
        good 0x4200
        text dx, "new"
        mov cx, 3
        good 0x4000
        xor cx, cx
        xor dx, dx
        good 0x4200
        mov dx, BUFFER
        mov cx, 4096
        good 0x3F00
        bytes BUFFER + 1030, "new"
        same word [BUFFER + 1034], BUFFER + 1034

; A write beyond the end, and beyond 64 KB.
        mov cx, 1
        mov dx, 5
        good 0x4200
        mov dx, name
        good 0x4000
        xor cx, cx
        xor dx, dx
        good 0x4202
        same dx, 1
        same ax, 6
        good 0x3E00
        mov dx, name
        good 0x4100
        refused 0x4100, 2
        mov dl, 0
        dos 0x3600
        dec bx                          ; the short file had a cluster
        same bx, [free]
        mov dl, 26
        dos 0x3600
        same ax, 0xFFFF

; Devices, in any directory and with any extension.
        xor bx, bx
        good 0x4400
        and dl, 0xA3
        same dl, 0x83
        mov dx, 0xE3
        good 0x4401
        good 0x4400
        and dl, 0x20
        same dl, 0x20
        mov dx, 0xC3
        good 0x4401
        text dx, "\nul.txt"
        good 0x3D02
        mov bx, ax
        good 0x4400
        and dl, 0x84
        same dl, 0x84
        mov dx, BUFFER
        mov cx, 7
        good 0x4000
        same ax, 7
        good 0x3F00
        same ax, 0
        good 0x4407
        same al, 0xFF
        refused 0x4402, 1
        good 0x3E00
        mov bx, 19
        refused 0x4400, 6

; Standard output goes to a file and comes back.
        mov bx, 1
        good 0x4500
        mov di, ax
        mov dx, name
        xor cx, cx
        good 0x3C00
        mov bx, ax
        mov cx, 1
        good 0x4600
        mov dl, 'x'
        dos 0x0200
        text dx, "yz$"
        dos 0x0900
        mov dl, '!'
        dos 0x0600
        xchg bx, di
        good 0x4600
        good 0x3E00

; Standard input comes from that file.
        mov bx, di
        xor cx, cx
        xor dx, dx
        good 0x4200
        good 0x4600
        gives 0x0B00, 0xFF
        gives 0x0800, 'x'
        gives 0x0700, 'y'
        mov dl, 0xFF
        gives 0x0600, 'z'
        holds nz
        gives 0x0800, '!'
        gives 0x0B00, 0
        good 0x3E00
        mov bx, 2
        good 0x4600
        mov dx, name
        good 0x4100

; Handles run out.
        text dx, "nul"
.open:  dos 0x3D00
        jnc .open
        same ax, 4
        jmp finish

name:   db "Test.Dat", 0
free:   dw 0
