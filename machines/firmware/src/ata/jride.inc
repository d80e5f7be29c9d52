; The jrIDE, whose registers are memory in the ROM's own segment. See ports.inc for the macros.

SECTOR_WINDOW   equ 0x3A00
ATA_DATA        equ 0x3C00
EIGHT_BIT_CABLE equ 0                   ; the card joins pairs of bytes into words
disk_status     equ 0x3C12              ; the first byte of its scratch RAM

%macro read_register 0
        xchg bx, dx
        mov al, [cs:bx]
        xchg bx, dx
%endmacro

%macro write_register 0
        xchg bx, dx
        mov [cs:bx], al
        xchg bx, dx
%endmacro

%macro read_sector 0
        push cs
        pop ds
        mov si, SECTOR_WINDOW
        mov cx, SECTOR_BYTES / 2
        rep movsw
%endmacro

%macro write_sector 0
        push es
        pop ds
        mov si, di
        push cs
        pop es
        mov di, SECTOR_WINDOW
        mov cx, SECTOR_BYTES / 2
        rep movsw
        push ds
        pop es
%endmacro
