; The 8-bit ATA adapter, whose registers are ports.

ATA_DATA        equ 0x320
EIGHT_BIT_CABLE equ 1

; The adapter's RAM follows the ROM. A PCjr's BIOS keeps the diskette's track in the usual place.
disk_status     equ SIZE

; These two move AL from or to the register DX.
%define read_register in al, dx
%define write_register out dx, al

; These two move a sector at ES:DI, and may change AL, CX, DX, SI, DI and DS.
%macro read_sector 0
        mov dx, ATA_DATA
        mov cx, SECTOR_BYTES / 16
.some:
%rep 16
        in al, dx
        stosb
%endrep
        loop .some
%endmacro

%macro write_sector 0
        push es
        pop ds
        mov si, di
        mov dx, ATA_DATA
        mov cx, SECTOR_BYTES / 16
.some:
%rep 16
        lodsb
        out dx, al
%endrep
        loop .some
%endmacro
