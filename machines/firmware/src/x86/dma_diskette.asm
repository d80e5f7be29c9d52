; INT 13h on an adapter with DMA and an interrupt.
;
; The machine supplies
;   diskette_extras    functions from 6 up, jumped to inside the service
;   diskette_wake      called before any work on a drive; may change AX and CX
;   diskette_present   carry and diskette_status if drive DL cannot be used; may change AX and CX
;   await_motor        waits AL eighths of a second; may change AX and CX
;   await_interrupt    waits for FDC_INTERRUPTED, with carry if it never comes; may change AX and CX
;   head_cylinders     a byte for each drive, in the data area

DISK_STATUS    equ 0x01
DISK_READ      equ 0x02
DISK_WRITE     equ 0x03
DISK_VERIFY    equ 0x04
DISK_FORMAT    equ 0x05

DISK_BOUNDARY  equ 0x09                 ; in diskette_status
FDC_BOTH_HEADS equ 0x80

; AH = the function, AL = sectors, CH = cylinder, CL = sector, DH = head, DL = drive, ES:BX = buffer.
; Returns AH = the status, carry if it is not zero, and AL = the sectors done.
diskette_service:
        sti
        enter_service
        return_with_interrupts
        mov si, diskette_reset
        cmp ah, DISK_STATUS
        jb diskette_work
        ja .drive
        mov al, [diskette_status]
        mov [bp + caller.al], al
        jmp diskette_return
.drive: test dl, dl
        js diskette_refuse
        mov si, diskette_operate
        cmp ah, DISK_FORMAT
        ja diskette_extras
        je diskette_work_on_drive
        test al, al
        jz diskette_refuse
        mov byte [bp + caller.al], 0
; Ends the service with routine SI, if there is a drive DL. The routine gets the caller's AL in BL.
diskette_work_on_drive:
        mov byte [diskette_status], DISK_TIMEOUT
        call drive_exists
        jnc diskette_return
diskette_work:
        mov byte [diskette_status], 0
        mov byte [motor_ticks], 0xFF
        mov bl, al
        call diskette_wake
        call si
        mov al, disk.motor_ticks
        call disk_parameter
        cmp byte [diskette_status], DISK_TIMEOUT
        jne .linger
        mov al, 1                       ; an empty drive's motor would only waste power
.linger:
        mov [motor_ticks], al
        jmp diskette_return
diskette_refuse:
        mov byte [diskette_status], DISK_BAD_COMMAND
diskette_return:
        mov ah, [diskette_status]
        jmp service_return_status

; Sets carry if there is a drive DL. DI = the number of drives.
drive_exists:
        push dx
        mov dh, [equipment]
        rol dh, 1
        rol dh, 1
        xchg dl, dh
        mov di, dx
        and di, 3
        inc di
        mov dl, dh
        xor dh, dh
        cmp dx, di
        pop dx
        ret

; Moves drive DL to cylinder CH. Carry and diskette_status on failure. Changes AX and DI.
diskette_seek:
        mov di, dx
        and di, 3
        call drive_bit
        test [seek_status], al
        jnz .known
        call fdc_recalibrate
        jc .done
        call drive_bit
        or [seek_status], al
        mov byte [head_cylinders + di], 0
.known: cmp ch, [head_cylinders + di]
        je .done
        mov [head_cylinders + di], ch
        call fdc_seek
        jnc .done
        mov byte [seek_status], 0
.done:  ret

; Reads, writes, verifies or formats BL sectors.
diskette_operate:
        call diskette_select
        sbb bh, bh                      ; not zero if the motor has only now started
        call diskette_present
        jc .done
        call dma_prepare
        jc .done
        mov ch, [bp + caller.ch]
        call diskette_seek
        jc .done
        test [bp + caller.ah], bh
        jz .start
        test byte [bp + caller.ah], 1   ; writing and formatting wait for full speed
        jz .start
        mov al, disk.start_eighths
        call disk_parameter
        call await_motor
.start: call send_command
        jc .done
        call await_interrupt
        jc .timeout
        call fdc_read_result
        jc .done
        call fdc_status
        mov [diskette_status], ah
        cmp byte [bp + caller.ah], DISK_FORMAT
        jne count_sectors
.done:  ret
.timeout:
        call diskette_reset
        mov byte [diskette_status], DISK_TIMEOUT
        ret

; The result names the sector that failed, on the first head or the second.
count_sectors:
        test ah, ah
        jz .return
        mov al, [fdc_result + 5]
        sub al, [bp + caller.cl]
        mov ah, al
        mov al, disk.last_sector
        call disk_parameter
        test byte [fdc_result + 1], ST1_END_OF_CYLINDER
        jz .cylinder
        cmp al, [fdc_result + 5]
        jne .cylinder
        inc ah                          ; or the last of the cylinder, which was done
.cylinder:
        mov dh, [fdc_result + 3]
        cmp dh, [bp + caller.ch]
        je .head
        add ah, al                      ; it ran off the end of the cylinder
        add ah, al
.head:  mov dh, [fdc_result + 4]
        sub dh, [bp + caller.dh]
        mov bh, ah
        imul dh
        add al, bh
        cmp al, bl
        mov bl, al
        jbe .return
        xor bl, bl
.return:
        mov [bp + caller.al], bl
        ret

; Carry and diskette_status on failure. Changes AX.
send_command:
        and byte [seek_status], ~FDC_INTERRUPTED
        mov ah, [bp + caller.ah]
        mov al, FDC_FORMAT
        cmp ah, DISK_FORMAT
        je .command
        mov al, FDC_WRITE | FDC_BOTH_HEADS
        cmp ah, DISK_WRITE
        je .command
        mov al, FDC_READ | FDC_BOTH_HEADS
.command:
        call fdc_send
        mov al, dh
        and al, 1
        shl al, 1
        shl al, 1
        or al, dl
        call fdc_send
        cmp ah, DISK_FORMAT
        je .sizes
        mov al, [bp + caller.ch]
        call fdc_send
        mov al, dh
        call fdc_send
        mov al, [bp + caller.cl]
        call fdc_send
.sizes: mov al, disk.size_code
        call fdc_send_parameter
        mov al, disk.last_sector
        call fdc_send_parameter
        cmp ah, DISK_FORMAT
        mov ax, disk.data_length << 8 | disk.gap
        jne .last
        mov ax, disk.format_fill << 8 | disk.format_gap
.last:  call fdc_send_parameter
        mov al, ah
        jmp fdc_send_parameter
