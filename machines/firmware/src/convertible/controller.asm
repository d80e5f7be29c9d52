; Power for the diskette controller, its motors and its interrupt.

FASTEST_STEPS equ 0xFF
IN_AL_DX      equ 0xEC
WRITE_REFUSED equ 0x01                  ; in FDC_STATUS, with no power and the drives isolated

; Changes AL and DX.
diskette_init:
        out DMA_MASTER_CLEAR, al
        mov al, DMA_POLARITIES
        out DMA_COMMAND, al
        mov byte [motor_ticks], 0
; The tick calls this when the drives have been idle for a while.
motor_off:
        mov al, FDC_POWER | NOT_TRACK
        out DISKETTE_CONTROL, al
        mov al, FDC_RUN
        mov dx, DIGITAL_OUTPUT
        out dx, al
        mov al, DISKETTE_AT_REST
        out DISKETTE_CONTROL, al
        mov byte [motor_status], 0
        mov byte [seek_status], 0
        ret

; Powers the controller, unless it has power already. Changes AX and CX.
diskette_wake:
        note_work
        call note_activity
        in al, DISKETTE_CONTROL
        test al, FDC_POWER
        jnz .done
        mov al, DISKETTE_AT_REST | FDC_POWER
        out DISKETTE_CONTROL, al
        jmp diskette_reset
.done:  ret

; AL = the digital input register.
diskette_inputs:
        push dx
        mov dx, DIGITAL_INPUT
        in al, dx
        pop dx
        ret

; A drive shows itself by its change line, or by reaching track 0. Changes AX, CX and DX.
find_drives:
        call diskette_wake
        mov dl, 1
        call diskette_select
        cmp byte [diskette_status], 0
        je .look
        or byte [faults], FAULT_DISKETTE
.look:  call diskette_inputs
        test al, MEDIA_CHANGED | AT_TRACK0
        jnz .second
        call fdc_recalibrate
        jc motor_off
.second:
        or byte [equipment], HAS_TWO_DRIVES
        jmp motor_off

; INT 0Eh
diskette_interrupt:
        save ax, ds
        mov ds, [cs:bios_data_segment]
        or byte [seek_status], FDC_INTERRUPTED
        mov al, PIC_EOI
        out PIC_COMMAND, al
        mov ax, 0x9101
        int 0x15
        restore ax, ds
        iret

; A program has touched the controller while it had no power. It gets one that is set up and knows
; where the heads are, and the read or write that found nothing is made again. The digital output
; register keeps what was written to it, so that needs no repeating.
diskette_nmi:
        push word [diskette_status]
        mov byte [diskette_status], 0
        mov al, DISKETTE_AT_REST | DRIVES_ISOLATED
        out DISKETTE_CONTROL, al
        mov dx, FDC_STATUS
        in ax, dx                       ; and the refused byte, from the data port
        push ax
        mov al, DISKETTE_AT_REST | FDC_POWER | DRIVES_ISOLATED
        out DISKETTE_CONTROL, al
        mov dx, FDC_STATUS
        in al, dx
        test al, MSR_RQM
        jz .ready                       ; the program holds it in reset
        call fdc_after_reset
        mov al, FASTEST_STEPS
        call fdc_specify_steps
        mov dx, TRACK_OF_DRIVE0 << 8
        call .follow_head
        mov dx, 1
        call .follow_head
        call fdc_specify
.ready: mov al, DISKETTE_AT_REST | FDC_POWER
        out DISKETTE_CONTROL, al
        pop ax
        test al, WRITE_REFUSED
        jz .read
        mov al, ah
        mov dx, FDC_STATUS + 1
        out dx, al
.read:  pop word [diskette_status]
        mov ax, [bp + caller.dx]
        and al, ~1
        cmp ax, FDC_STATUS
        jne .done
        les di, [bp + caller.ip]
        cmp byte [es:di - 1], IN_AL_DX
        jne .done
        dec word [bp + caller.ip]
.done:  ret

; With the drives cut off, a seek moves only the controller's idea of drive DL, whose track DH selects.
.follow_head:
        mov al, FDC_POWER | DRIVES_ISOLATED
        or al, dh
        out DISKETTE_CONTROL, al
        in al, DISKETTE_CONTROL
        mov ch, al
        mov al, FDC_SEEK
        call fdc_send
        mov al, dl
        call fdc_send
        mov al, ch
        call fdc_send
        jmp fdc_await_seek
