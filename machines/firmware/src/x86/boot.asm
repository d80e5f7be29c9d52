; INT 19h: starts the diskette in the first drive, or failing that whatever INT 18h points to.
;
; The machine supplies
;   disk_parameters   the default table for vector 1Eh
;   boot_screen       prepares the screen, with DS the data area; may change AX
;   boot_failed       if it likes, a macro that runs before INT 18h, with AH the diskette's status

BOOT_SECTOR equ 0x7C00
BOOT_TRIES  equ 4

boot_service:
        sti
        cld
        mov ds, [cs:bios_data_segment]
        call boot_screen
        xor ax, ax
        mov ds, ax
        mov es, ax
        mov word [DISK_PARAMETERS], disk_parameters
        mov [DISK_PARAMETERS + 2], cs
        int 0x11
        test al, HAS_DISKETTE
        jz .nothing
        mov cx, BOOT_TRIES
.try:   xor dx, dx
        xor ax, ax
        int 0x13
        push cx
        mov ax, 0x0201
        mov bx, BOOT_SECTOR
        mov cx, 1
        int 0x13
        pop cx
        jnc .loaded
        cmp ah, DISK_TIMEOUT
        loopne .try                     ; an empty drive will not improve
        jmp .nothing

; Self-booting diskettes of the time have no signature, so only a blank sector is refused.
.loaded:
        save ax, cx, di
        mov di, bx
        mov ax, [bx]
        mov cx, 8
        repe scasw
        restore ax, cx, di
        je .nothing
        jmp 0:BOOT_SECTOR
.nothing:
%ifmacro boot_failed
        boot_failed
%endif
        int 0x18
        jmp monitor
