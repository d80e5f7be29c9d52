; The option ROM of the ATA adapters: drive 80h of INT 13h, and starting from it.
; It runs at any address, under any PC or PCjr BIOS, and polls the drive.

cpu 8086

%include "x86/macros.inc"

SIZE            equ 4096                ; IBM's PCjr BIOS gets the sum right only for multiples of 4 KB
BIOS_DATA       equ 0x40
video_mode      equ 0x49                ; in the BIOS data area
disk_count      equ 0x75                ; for programs to read; a PCjr's BIOS reuses it

%ifdef JRIDE
%include "ata/jride.inc"
%else
%include "ata/ports.inc"
%endif

DISK_VECTOR     equ 0x13 * 4
BOOT_VECTOR     equ 0x19 * 4
DISKETTE_VECTOR equ 0x40 * 4            ; where the BIOS's own INT 13h moves to

FIXED_DISK      equ 0x80
BOOT_SECTOR     equ 0x7C00
BOOT_SIGNATURE  equ 0xAA55
BOOT_TRIES      equ 3
HAS_DISKETTE    equ 0x01

MODEL           equ 0x0E                ; in segment FFFFh
MODEL_PCJR      equ 0xFD

        dw 0xAA55
        db SIZE / 512
        jmp near install
        db 0                            ; no DOS commands

bios_data_segment: dw BIOS_DATA

; With no drive, or after another adapter, it changes nothing.
install:
        pushf
        save ax, bx, cx, dx, ds
        call drive_reset
        mov [cs:disk_status], ah
        jc .done
        xor ax, ax
        mov ds, ax
        cli
        mov ax, [DISK_VECTOR]
        cmp ax, disk_service
        je .done
        mov [DISKETTE_VECTOR], ax
        mov ax, [DISK_VECTOR + 2]
        mov [DISKETTE_VECTOR + 2], ax
        mov word [DISK_VECTOR], disk_service
        mov [DISK_VECTOR + 2], cs
        mov word [BOOT_VECTOR], boot_service
        mov [BOOT_VECTOR + 2], cs
        mov byte [BIOS_DATA * 16 + disk_count], 1
.done:  restore ax, bx, cx, dx, ds
        popf
        retf

; INT 19h: starts the diskette, or else the fixed disk, or else whatever INT 18h points to.
boot_service:
        cli
        xor ax, ax
        mov ss, ax
        mov sp, BOOT_SECTOR
        mov es, ax
        sti
        cld
        ; IBM's PCjr leaves its logo up for INT 19h to clear.
        dec ax
        mov ds, ax
        cmp byte [MODEL], MODEL_PCJR
        push es
        pop ds
        mov byte [BIOS_DATA * 16 + disk_count], 1       ; its self-test has overwritten this
        jne .clear
        mov al, [BIOS_DATA * 16 + video_mode]
        xor ah, ah
        int 0x10
.clear: int 0x11
        test al, HAS_DISKETTE
        jz .fixed
        mov si, BOOT_TRIES
.try:   xor dx, dx
        call read_boot_sector
        jnc .diskette
        cmp ah, STATUS_TIMEOUT
        je .fixed                       ; an empty drive will not improve
        dec si
        jnz .try
        jmp .fixed
; Self-booting diskettes of the time have no signature, so only a blank sector is refused.
.diskette:
        mov di, bx
        mov ax, [bx]
        mov cx, 8
        repe scasw
        jne .start
.fixed: mov dx, FIXED_DISK
        call read_boot_sector
        jc .nothing
        cmp word [bx + 510], BOOT_SIGNATURE
        jne .nothing
.start: jmp 0:BOOT_SECTOR
.nothing:
        int 0x18
        jmp boot_service

; Reads the first sector of drive DL to ES:BX. Returns as INT 13h does; changes BX and CX.
read_boot_sector:
        xor ah, ah
        int 0x13
        mov ax, 0x0201
        mov bx, BOOT_SECTOR
        mov cx, 1
        int 0x13
        ret

%include "ata/service.asm"
%include "ata/drive.asm"

        fixed_at SIZE
