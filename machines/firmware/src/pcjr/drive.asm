; The PCjr's diskette controller and drives: reset, motors and heads.

MOTORS           equ 0x0F               ; in motor_status
WRITING          equ 0x80
UNKNOWN_CYLINDER equ 0xFF
MOTOR_START_MS   equ 500                ; at least
NO_DISKETTE_MS   equ 450                ; over two turns
LAST_STEPS_MS    equ 60
SECOND_DRIVE     equ 1

%macro disk_parameter_table 0
istruc disk
        at disk.step_and_unload, db 0xCF
        at disk.load_and_mode,   db 0x03
        at disk.motor_ticks,     db 37
        at disk.size_code,       db 2
        at disk.last_sector,     db 8
        at disk.gap,             db 0x2A
        at disk.data_length,     db 0xFF
        at disk.format_gap,      db 0x50
        at disk.format_fill,     db 0xF6
        at disk.settle_ms,       db 25
        at disk.start_eighths,   db 4
iend
%endmacro

; Writes the control bits AL, with the motors as they are. Changes AL.
diskette_control:
        pushf
        cli
        xor al, [motor_status]
        and al, ~MOTORS
        xor al, [motor_status]
        out DISKETTE_CONTROL, al
        popf
        ret

motor_off:
        and byte [motor_status], ~MOTORS
        mov al, FDC_RUN
        jmp diskette_control

; Resets the controller and gives it the drive's timings. Sets diskette_status. Changes AX.
diskette_reset:
        xor al, al
        mov [diskette_status], al
        mov [seek_status], al
        call diskette_control
        mov ax, 1
        call delay
        mov al, FDC_RUN
        call diskette_control
        mov ax, 2                       ; it polls the drives, and has a change to report
        call delay
        mov al, FDC_SENSE_INTERRUPT
        call fdc_send
        call fdc_read_result
        mov al, FDC_SPECIFY
        call fdc_send
        mov al, disk.step_and_unload
        call fdc_send_parameter
        mov al, disk.load_and_mode
        call disk_parameter
        or al, 1                        ; no DMA, whatever a table made for the PC says
        call fdc_send
        jc .done
        or byte [transfer_flags], FDC_SPECIFIED
.done:  ret

; Gets the caller's drive turning, with its head on the caller's cylinder. Carry and diskette_status
; on failure. Changes AX, CX, DX and SI.
diskette_position:
        mov byte [diskette_status], 0
        test byte [transfer_flags], FDC_SPECIFIED
        jnz .motor
        call diskette_reset
.motor: mov dl, [bp + caller.dl]
        mov cl, dl
        mov dh, 1
        shl dh, cl                      ; DH = the drive's bit
        mov ah, [bp + caller.ah]
        ror ah, 1                       ; writing and formatting are the odd functions
        and ah, WRITING
        or ah, dh
        xchg ah, [motor_status]
        mov al, FDC_RUN                 ; always, as some programs stop the motor themselves
        call diskette_control
        test ah, dh
        jnz diskette_seek
        mov al, disk.start_eighths
        call disk_parameter
        mov ah, 125
        mul ah
        cmp ax, MOTOR_START_MS
        jae .wait
        mov ax, MOTOR_START_MS
.wait:  call delay
        call diskette_seek
        jnc diskette_present
        ret

; Moves drive DL, whose bit is DH, to the caller's cylinder. Fails likewise. Changes AX, CH and SI.
diskette_seek:
        mov si, dx
        and si, 0xFF
        mov ch, [bp + caller.ch]
        test [seek_status], dh
        jnz .known
        or [seek_status], dh
        call fdc_recalibrate
        jc .lost
        mov byte [head_cylinders + si], 0
.known: cmp ch, [head_cylinders + si]
        je .done
        mov [head_cylinders + si], ch
        call fdc_seek
        jnc .done
.lost:  mov byte [head_cylinders + si], UNKNOWN_CYLINDER
.done:  ret

; An empty drive has no index pulses to end a command. Finding that out here is quicker than the
; watchdog, and leaves interrupts on.
diskette_present:
        mov al, FDC_READ_ID
        call fdc_send
        mov al, dl
        call fdc_send
        jc .done
        mov dx, FDC_STATUS
        mov ah, MSR_RQM | MSR_DIO
        mov cx, NO_DISKETTE_MS
        call wait_for_bits
        jnc fdc_read_result
        call diskette_reset
        mov byte [diskette_status], DISK_TIMEOUT
        stc
.done:  ret

; IBM's adapter has one drive, but a derived one may have a second. It shows itself by reaching
; cylinder 0. The time that an absent drive takes to fail is spent on the memory test.
start_finding_drives:
        mov word [head_cylinders + 1], UNKNOWN_CYLINDER * 0x0101
        test byte [equipment], HAS_DISKETTE
        jz .done
        mov byte [motor_status], 1 << SECOND_DRIVE
        call diskette_reset
        call recalibrate_second_drive
.done:  ret

; A drive of 80 cylinders may need a few steps more than the controller gives it at a time.
finish_finding_drives:
        test byte [equipment], HAS_DISKETTE
        jz .done
        call fdc_await_seek
        jnc .found
        mov byte [diskette_status], 0
        call recalibrate_second_drive
        mov di, LAST_STEPS_MS
        call fdc_await_seek_within
        jc motor_off
.found: or byte [equipment], HAS_TWO_DRIVES
        jmp motor_off
.done:  ret

recalibrate_second_drive:
        mov al, FDC_RECALIBRATE
        call fdc_send
        mov al, SECOND_DRIVE
        jmp fdc_send
