; The XT's part of INT 13h: up to four drives, with no change line.

TRANSFER_MS equ 2000                    ; for the motor to start and three turns of each side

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
        at disk.start_eighths,   db 4
iend
%endmacro

diskette_call   equ diskette_service
diskette_extras equ diskette_refuse

diskette_wake:
diskette_present:
        clc
        ret

motor_off:
        mov byte [motor_status], 0
        mov al, FDC_RUN
        jmp write_outputs

await_motor:
        mov ah, 125
        mul ah
        jmp delay

await_interrupt:
        save si, di
        mov di, TRANSFER_MS
        call timeout_start
.check: test byte [seek_status], FDC_INTERRUPTED
        jnz .done
        call timeout_check
        jnc .check
.done:  restore si, di
        ret

; INT 0Eh
diskette_interrupt:
        save ax, ds
        mov ds, [cs:bios_data_segment]
        or byte [seek_status], FDC_INTERRUPTED
        mov al, PIC_EOI
        out PIC_COMMAND, al
        restore ax, ds
        iret

; Changes AX and DX.
check_diskette:
        xor ax, ax
        xor dx, dx
        int 0x13
        jnc .done
        or byte [faults], FAULT_DISKETTE
.done:  ret
