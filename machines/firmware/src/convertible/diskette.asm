; INT 13h: two 720 KB drives, with DMA and a change line.

DISK_GEOMETRY    equ 0x08
DISK_TYPE        equ 0x15
DISK_CHANGE_LINE equ 0x16
DISK_FORMAT_TYPE equ 0x17

DISK_CHANGED     equ 0x06               ; in diskette_status

DRIVE_720K       equ 3
HAS_CHANGE_LINE  equ 2
TRANSFER_TICKS   equ 45                 ; for the motor to start and three turns of each side

%macro disk_parameter_table 0
istruc disk
        at disk.step_and_unload, db 0xDF
        at disk.load_and_mode,   db 0x02
        at disk.motor_ticks,     db 37
        at disk.size_code,       db 2
        at disk.last_sector,     db 9
        at disk.gap,             db 0x2A
        at disk.data_length,     db 0xFF
        at disk.format_gap,      db 0x50
        at disk.format_fill,     db 0xF6
        at disk.settle_ms,       db 15
        at disk.start_eighths,   db 6
iend
%endmacro

diskette_call equ diskette_service

diskette_extras:
        cmp ah, DISK_GEOMETRY
        je diskette_geometry
        cmp ah, DISK_TYPE
        je diskette_type
        mov si, diskette_change_line
        cmp ah, DISK_CHANGE_LINE
        je diskette_work_on_drive
        mov si, diskette_present
        cmp ah, DISK_FORMAT_TYPE
        je diskette_work_on_drive
        jmp diskette_refuse

; AH=08h: BL = the type, CH, CL and DH = the last cylinder, sector and head, DL = the number of
; drives, ES:DI = the parameters. All but DL are zero if there is no such drive.
diskette_geometry:
        call drive_exists
        mov [bp + caller.dx], di
        sbb ax, ax
%macro result 2
        mov word [bp + caller.%1], %2
        and [bp + caller.%1], ax
%endmacro
        result bx, DRIVE_720K
        result cx, 79 << 8 | 9
        result di, disk_parameters
        result es, ROM_SEGMENT
        and al, 1
        mov [bp + caller.dh], al
        xor ax, ax
        mov [bp + caller.al], al
        mov [diskette_status], al
        jmp service_return_status

; AH=15h: AH = HAS_CHANGE_LINE, or 0 if there is no such drive.
diskette_type:
        call drive_exists
        sbb al, al
        and al, HAS_CHANGE_LINE
        mov [bp + caller.ah], al
        mov byte [diskette_status], 0
        clc
        jmp service_return_carry

; AH=16h: the status says whether the diskette may have been changed.
diskette_change_line:
        call diskette_select
        call diskette_inputs
        test al, MEDIA_CHANGED
        jz .done
        mov byte [diskette_status], DISK_CHANGED
.done:  ret

; Selects drive DL and clears its change line, which a step does only if there is a diskette. Carry
; and diskette_status if the line was active. Changes AX and CX.
diskette_present:
        call diskette_change_line
        cmp byte [diskette_status], DISK_CHANGED
        jne .done
        mov byte [diskette_status], 0
        call drive_bit
        not al
        and [seek_status], al
        mov ch, 1
        call diskette_seek
        jc .done
        mov byte [diskette_status], DISK_CHANGED
        call diskette_inputs
        test al, MEDIA_CHANGED
        jz .done
        mov byte [diskette_status], DISK_TIMEOUT
.done:  xor al, al
        cmp al, [diskette_status]
        ret

; Sleeps for AL eighths of a second.
await_motor:
        mov ah, 9
        mul ah
        shr ax, 1
        shr ax, 1
        mov cx, ax
        jmp sleep_ticks

; Sleeps until the controller interrupts. Carry if it does not. Changes AX and CX.
await_interrupt:
        mov ax, 0x9001
        clc
        int 0x15
        jc .done
        mov cx, TRANSFER_TICKS
        mov ah, [ticks]
.check: cli
        test byte [seek_status], FDC_INTERRUPTED
        jnz .done
        call sleep_counting
        jnc .check
.done:  sti
        ret
