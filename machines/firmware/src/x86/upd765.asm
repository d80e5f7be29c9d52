; Talking to the uPD765 diskette controller by polling.
;
; The machine supplies FDC_STATUS, the main status port; the data port follows it.

MSR_BUSY            equ 0x10
MSR_EXECUTING       equ 0x20
MSR_DIO             equ 0x40
MSR_RQM             equ 0x80

FDC_SPECIFY         equ 0x03
FDC_RECALIBRATE     equ 0x07
FDC_SENSE_INTERRUPT equ 0x08
FDC_SEEK            equ 0x0F
FDC_WRITE           equ 0x45            ; these four with MFM set
FDC_READ            equ 0x46
FDC_READ_ID         equ 0x4A
FDC_FORMAT          equ 0x4D

ST0_SEEK_END        equ 0x20
ST0_NOT_READY       equ 0x08
ST0_CODE            equ 0xC0
ST1_MISSING_MARK    equ 0x01
ST1_NOT_WRITABLE    equ 0x02
ST1_NO_DATA         equ 0x04
ST1_OVERRUN         equ 0x10
ST1_DATA_ERROR      equ 0x20
ST1_END_OF_CYLINDER equ 0x80

FDC_ANSWER_MS       equ 20
FDC_SEEK_MS         equ 3000

; The table at vector 1Eh.
struc disk
  .step_and_unload: resb 1
  .load_and_mode:   resb 1
  .motor_ticks:     resb 1
  .size_code:       resb 1
  .last_sector:     resb 1
  .gap:             resb 1
  .data_length:     resb 1
  .format_gap:      resb 1
  .format_fill:     resb 1
  .settle_ms:       resb 1
  .start_eighths:   resb 1              ; of a second
endstruc

; AL = the diskette parameter at offset AL. Keeps the flags.
disk_parameter:
        save bx, ds
        mov ds, [cs:vector_segment]
        lds bx, [DISK_PARAMETERS]
        xlatb
        restore bx, ds
        ret

; Waits for the controller to want or offer a byte. AL = its status; carry if it never does.
fdc_wait:
        save cx, dx
        push ax
        mov dx, FDC_STATUS
        mov cx, FDC_ANSWER_MS
        mov ah, MSR_RQM
        call wait_for_bits
        pop cx
        mov ah, ch
        restore cx, dx
        ret

; The two routines below try the quick way first: between one sector and the next there is less
; than 3 ms for a result, the caller and the next command, or the disk must go round again.

fdc_send_parameter:
        call disk_parameter
; Sends AL. A controller that does not listen sets carry and diskette_status, and nothing more is
; sent while that holds an error, so a command needs one check, after its last byte.
fdc_send:
        cmp byte [diskette_status], 0
        jne .refused
        push dx
        push ax
        mov dx, FDC_STATUS
        in al, dx
        and al, MSR_RQM | MSR_DIO
        cmp al, MSR_RQM
        jne .wait
.send:  pop ax
        inc dx
        out dx, al
        pop dx
        ret
.wait:  call fdc_wait
        jc .deaf
        test al, MSR_DIO
        jz .send
.deaf:  restore dx, ax
        jmp fdc_failed
.refused:
        stc
        ret

fdc_failed:
        mov byte [diskette_status], DISK_BAD_CONTROLLER
        stc
        ret

; Reads a command's result into fdc_result. Carry and diskette_status on failure.
fdc_read_result:
        save ax, bx, dx
        mov bx, fdc_result
        mov dx, FDC_STATUS
.next:  in al, dx
        test al, MSR_RQM
        jz .wait
.ready: test al, MSR_DIO
        jz .done
        cmp bx, fdc_result + 7
        je .failed
        inc dx
        in al, dx
        dec dx
        mov [bx], al
        inc bx
        jmp .next
.wait:  call fdc_wait
        jnc .ready
.failed:
        call fdc_failed
.done:  restore ax, bx, dx
        ret

; Moves drive DL to track 0. Carry and diskette_status on failure. Changes AL.
fdc_recalibrate:
        call .once
        jnc .done
        cmp byte [diskette_status], DISK_BAD_SEEK
        stc
        jne .done
        mov byte [diskette_status], 0   ; 77 steps are too few for an 80-track drive
.once:  mov al, FDC_RECALIBRATE
        call fdc_send
        mov al, dl
        call fdc_send
        jnc fdc_await_seek
.done:  ret

; Moves drive DL to cylinder CH and lets the head settle. Fails likewise. Changes AX.
fdc_seek:
        mov al, FDC_SEEK
        call fdc_send
        mov al, dl
        call fdc_send
        mov al, ch
        call fdc_send
        call fdc_await_seek
        jc .done
        mov ax, disk.settle_ms
        call disk_parameter
        call delay
        clc
.done:  ret

fdc_await_seek:
        push di
        mov di, FDC_SEEK_MS
        call fdc_await_seek_within
        pop di
        ret

; Waits up to DI milliseconds for a seek to end. Carry and diskette_status on failure. Changes AL.
fdc_await_seek_within:
        save si, di
        call timeout_start
.ask:   mov al, FDC_SENSE_INTERRUPT
        call fdc_send
        jc .done
        call fdc_read_result
        jc .done
        test byte [fdc_result], ST0_SEEK_END
        jnz .ended
        call timeout_check
        jnc .ask
        jmp .failed
.ended: test byte [fdc_result], ST0_CODE
        jz .done
.failed:
        mov byte [diskette_status], DISK_BAD_SEEK
        stc
.done:  restore si, di
        ret

; AH = the BIOS's status for the read, write or format in fdc_result. Changes AL and SI.
fdc_status:
        xor ah, ah
        test byte [fdc_result], ST0_CODE
        jz .done
        mov ah, DISK_TIMEOUT
        test byte [fdc_result], ST0_NOT_READY
        jnz .done
        mov si, .causes
.next:  cs lodsw
        test al, al
        jz .done
        test al, [fdc_result + 1]
        jz .next
.done:  ret
.causes:
        db ST1_OVERRUN, DISK_OVERRUN
        db ST1_DATA_ERROR, DISK_BAD_CRC
        db ST1_NOT_WRITABLE, DISK_PROTECTED
        db ST1_NO_DATA, DISK_NO_SECTOR
        db ST1_MISSING_MARK, DISK_NO_MARK
        db ST1_END_OF_CYLINDER, DISK_NO_SECTOR
        db 0, DISK_BAD_CONTROLLER
