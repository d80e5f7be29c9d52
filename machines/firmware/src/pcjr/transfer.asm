; The execution phase of a diskette command.
;
; The processor moves a byte every 32 us, so all interrupts but the watchdog's are masked. A read
; leaves the keyboard on, and is taken up again from the sector that a keystroke spoilt. A write
; cannot risk half a sector, and turns the keyboard off.

; Moves each byte of the execution phase with the two instructions given.
%macro transfer_loop 2
%%poll: in al, dx
        shl al, 1
        jnc %%poll
        test al, MSR_EXECUTING << 1
        jz %%other
        %1
        %2
        jmp %%poll
%%other:
        cmp al, MSR_BUSY << 1           ; RQM still stands from the command's last byte
        je %%poll
%endmacro

; Sends the command's last byte BH and moves the data at ES:DI, advancing DI. Changes AX, CX, DX, SI.
run_transfer:
        cli
        in al, PIC_MASK
        push ax
        mov al, ~IRQ_WATCHDOG & 0xFF
        out PIC_MASK, al
        mov byte [transfer_flags], FDC_SPECIFIED | TRANSFERRING
        mov al, FDC_RUN | WATCHDOG_ENABLE | WATCHDOG_TRIGGER
        call diskette_control
        xor al, WATCHDOG_TRIGGER
        out DISKETTE_CONTROL, al
        sti
        mov dx, FDC_STATUS
        mov cl, [bp + caller.ah]
        test cl, 1                      ; writing and formatting are the odd functions
        jnz .write
        mov al, NMI_ENABLE
        call timer1_lend
        mov al, bh
        cmp cl, DISK_VERIFY
        out FDC_DATA, al
        je .verify
        transfer_loop {in al, FDC_DATA}, stosb
        jmp .read
.verify:
        transfer_loop {in al, FDC_DATA}, inc di
.read:  mov al, TIMER1_COUNTS_TICKS
        out NMI_PORT, al
        xor al, al
        call timer1_reclaim
        mov al, NMI_ENABLE
        out NMI_PORT, al
        jmp .finish

.write: xor al, al
        call timer1_lend
        mov si, di
        mov al, bh
        out FDC_DATA, al
        transfer_loop es lodsb, {out FDC_DATA, al}
        mov di, si
        xor al, al
        call timer1_reclaim
        push bx
        call keyboard_resume
        pop bx

.finish:
        cli
        and byte [transfer_flags], ~TRANSFERRING
        mov al, FDC_RUN
        call diskette_control
        call pay_ticks
        pop ax
        out PIC_MASK, al
        sti
        ret

; AH = how the transfer of DI bytes ended. Changes AL, CL and SI.
transfer_status:
        mov ah, DISK_TIMEOUT
        test byte [transfer_flags], WATCHDOG_FIRED
        jnz .done
        mov ah, DISK_BAD_CONTROLLER
        call fdc_read_result
        jc .done
        call fdc_status
        cmp word [fdc_result + 1], ST1_END_OF_CYLINDER  ; with ST2 clear: how every transfer ends
        jne .done
        xor ax, ax
        mov [fdc_result], ax            ; programs that look here expect a normal end
.done:  ret

; INT 0Eh. Resetting the controller makes it ask for a command, which ends the transfer loop.
diskette_interrupt:
        save ax, ds
        mov ds, [cs:bios_data_segment]
        test byte [transfer_flags], TRANSFERRING
        jz .done
        xor al, al
        call diskette_control
        mov byte [seek_status], 0
        or byte [transfer_flags], WATCHDOG_FIRED
        and byte [transfer_flags], ~FDC_SPECIFIED & 0xFF
        mov al, FDC_RUN
        call diskette_control
.done:  mov al, PIC_EOI
        out PIC_COMMAND, al
        restore ax, ds
        iret
