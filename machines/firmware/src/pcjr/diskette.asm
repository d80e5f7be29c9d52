; INT 13h: diskettes, with no DMA and no interrupt from the controller.

DISK_RESET  equ 0
DISK_STATUS equ 1
DISK_READ   equ 2
DISK_WRITE  equ 3
DISK_VERIFY equ 4
DISK_FORMAT equ 5

; AH = the function, AL = sectors, CH = cylinder, CL = sector, DH = head, DL = drive, ES:BX = buffer.
; Returns AH = the status, and carry if it is not zero. AL counts the sectors up to the one that the
; controller ended on, good or bad.
diskette_service:
        sti
        enter_service
        return_with_interrupts
        mov byte [motor_ticks], 0xFF
        and byte [motor_status], ~WRITING
        cmp ah, DISK_STATUS
        je .status
        mov si, diskette_reset
        jb .work
        mov si, diskette_operate
        mov byte [diskette_status], DISK_BAD_COMMAND
        cmp ah, DISK_FORMAT
        ja .return
        cmp dl, DRIVES
        jae .return
.work:  and word [bp + caller.flags], ~DIRECTION_FLAG
        mov byte [diskette_status], DISK_TIMEOUT
        test byte [equipment], HAS_DISKETTE
        jz .return
        call si
        jmp .return
.status:
        mov al, [diskette_status]
        mov [bp + caller.al], al
.return:
        mov al, disk.motor_ticks
        call disk_parameter
        mov [motor_ticks], al
        mov ah, [diskette_status]
        jmp service_return_status

; Reads, writes, verifies or formats. BL counts the sectors done before a keystroke spoilt one.
diskette_operate:
        xor bl, bl
.attempt:
        call diskette_position
        jc .done
        call send_all_but_last
        jc .done
        call find_buffer
        push di
        call run_transfer
        pop ax
        sub di, ax                      ; DI = bytes moved
        call transfer_status
        mov [diskette_status], ah
        test ah, ah
        jz .count
        test byte [transfer_flags], KEY_INTERVENED
        jz .count
        sub di, 1                       ; the last sector begun is not to be trusted
        adc di, 0
        call sector_shift
        shr di, cl
        mov ax, di
        add bl, al
        mov byte [motor_ticks], 0xFF
        jmp .attempt
.count: test byte [transfer_flags], WATCHDOG_FIRED
        jnz .done
        mov al, [fdc_result + 5]
        sub al, [bp + caller.cl]
        inc al
        mov [bp + caller.al], al
.done:  ret

; CL = log2 of a sector's size.
sector_shift:
        push ax
        mov al, disk.size_code
        call disk_parameter
        and al, 7
        add al, 7
        mov cl, al
        pop ax
        ret

; ES:DI = where the next sector goes, with DI too small to wrap. Changes AX and CX.
find_buffer:
        xor ax, ax
        cmp byte [bp + caller.ah], DISK_FORMAT
        je .base
        mov al, bl
        call sector_shift
        sub cl, 4
        shl ax, cl
.base:  mov di, [bp + caller.bx]
        mov cl, 4
        shr di, cl
        add ax, di
        add ax, [bp + caller.es]
        mov es, ax
        mov di, [bp + caller.bx]
        and di, 15
        ret

; fdc_send, without the stack if the controller is ready. The stack is in the slow shared RAM, and
; the next sector's command has to be sent before that sector comes. Changes CL.
%macro send_quickly 0
        mov cl, al
        in al, FDC_STATUS
        and al, MSR_RQM | MSR_DIO
        cmp al, MSR_RQM
        mov al, cl
        je %%ready
        call fdc_send
        jnc %%sent
        ret
%%ready:
        out FDC_DATA, al
%%sent:
%endmacro

; Sends the command except for its last byte, which is left in BH. Carry on failure.
; Changes AX, CL, SI and ES.
send_all_but_last:
        mov es, [cs:vector_segment]
        les si, [es:DISK_PARAMETERS]
        mov ah, [bp + caller.ah]
        mov al, FDC_FORMAT
        cmp ah, DISK_FORMAT
        je .command
        mov al, FDC_WRITE
        cmp ah, DISK_WRITE
        je .command
        mov al, FDC_READ
.command:
        call fdc_send
        jnc .drive
        ret
.drive: mov al, [bp + caller.dh]
        and al, 1
        shl al, 1
        shl al, 1
        or al, [bp + caller.dl]
        send_quickly
        cmp ah, DISK_FORMAT
        jne .sectors
        mov al, disk.size_code
        call fdc_send_parameter
        mov al, disk.last_sector
        call fdc_send_parameter
        mov al, disk.format_gap
        call fdc_send_parameter
        mov bh, [es:si + disk.format_fill]
        jc .failed
        jmp .last
.failed:
        ret
.sectors:
        mov al, [bp + caller.ch]
        send_quickly
        mov al, [bp + caller.dh]
        send_quickly
        mov al, [bp + caller.cl]
        add al, bl
        send_quickly
        mov al, [es:si + disk.size_code]
        send_quickly
        mov al, [bp + caller.cl]        ; nothing drives TC, so the track has to end at the last sector
        add al, [bp + caller.al]
        dec al
        send_quickly
        mov al, [es:si + disk.gap]
        send_quickly
        mov bh, [es:si + disk.data_length]
.last:  in al, FDC_STATUS
        test al, MSR_RQM
        jnz .done
        call fdc_wait
        jnc .done
        jmp fdc_failed
.done:  ret
