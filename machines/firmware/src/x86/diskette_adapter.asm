; The digital output register of the PC's diskette adapter: its reset, motors and drive select.

DIGITAL_OUTPUT  equ 0x3F2
FDC_RUN         equ 0x0C                ; out of reset, with interrupt and DMA
FDC_INTERRUPTED equ 0x80                ; in seek_status
MOTORS_RUNNING  equ 0x0F                ; in motor_status; bits 5 and 4 are the selected drive

; Writes the digital output register from motor_status, with the control bits AL. Changes AX.
write_outputs:
        save cx, dx
        mov ah, [motor_status]
        mov cl, 4
        rol ah, cl
        and ah, 0xF3
        or al, ah
        mov dx, DIGITAL_OUTPUT
        out dx, al
        restore cx, dx
        ret

; Resets the controller, and gives it the drives' timings. Carry and diskette_status on failure.
; Changes AX and CX.
diskette_reset:
        xor al, al
        mov [diskette_status], al
        mov [seek_status], al
        call write_outputs
        mov ax, 1
        call delay
        mov al, FDC_RUN
        call write_outputs
        call fdc_after_reset
fdc_specify:
        mov al, disk.step_and_unload
        call disk_parameter
fdc_specify_steps:
        mov ah, al
        mov al, FDC_SPECIFY
        call fdc_send
        mov al, ah
        call fdc_send
        mov al, disk.load_and_mode
        call disk_parameter
        and al, ~1                      ; DMA, whatever a table made for the PCjr says
        jmp fdc_send

; The controller polls four drives, and has a change to report for each. Changes AX and CX.
fdc_after_reset:
        mov ax, 3
        call delay
        mov cx, 4
.drive: mov al, FDC_SENSE_INTERRUPT
        call fdc_send
        call fdc_read_result
        loop .drive
        ret

; AL = the bit of drive DL in seek_status and motor_status.
drive_bit:
        push cx
        mov cl, dl
        mov al, 1
        shl al, cl
        pop cx
        ret

; Selects drive DL and starts its motor. Carry if it was not running. Changes AX and CX.
diskette_select:
        call drive_bit
        mov ch, al
        and al, [motor_status]
        push ax
        mov al, 0x10
        mul dl
        or al, ch
        and byte [motor_status], MOTORS_RUNNING
        or [motor_status], al
        mov al, FDC_RUN
        call write_outputs
        pop ax
        cmp al, 1
        ret
