; The ways out of a service, and the services that are one line long.

bios_data_segment: dw BIOS_DATA
vector_segment:    dw 0

; Returns AH to the caller, with carry set unless it is zero.
service_return_status:
        mov [bp + caller.ah], ah
        and byte [bp + caller.flags], ~CARRY_FLAG
        test ah, ah
        jz service_return
        or byte [bp + caller.flags], CARRY_FLAG
service_return:
        mov sp, bp
        restore ax, bx, cx, dx, bp, si, di, ds, es
        iret

; INT 11h: AX = the equipment word.
equipment_service:
        push ds
        mov ds, [cs:bios_data_segment]
        mov ax, [equipment]
        pop ds
        iret

; INT 12h: AX = KB of memory.
memory_service:
        push ds
        mov ds, [cs:bios_data_segment]
        mov ax, [memory_size]
        pop ds
        iret

NOT_HARDWARE equ 0xFF

; An interrupt that nobody has claimed. If it is the 8259's it is masked, so that it cannot recur.
; The machine supplies last_unclaimed, a byte in the data area that gets the mask or NOT_HARDWARE.
unclaimed:
        save ax, ds
        mov ds, [cs:bios_data_segment]
        mov byte [last_unclaimed], NOT_HARDWARE
        mov al, PIC_READ_ISR
        out PIC_COMMAND, al
        in al, PIC_COMMAND
        test al, al
        jz .done
        mov [last_unclaimed], al
        in al, PIC_MASK
        or al, [last_unclaimed]
        out PIC_MASK, al
        mov al, PIC_EOI
        out PIC_COMMAND, al
.done:  restore ax, ds
        iret
