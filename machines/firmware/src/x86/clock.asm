; INT 08h, the timer tick, and INT 1Ah, the time of day.
;
; The machine supplies
;   motor_off          stops the diskette motors; may change AX and DX
;   clock_extras       INT 1Ah functions from 2 up, jumped to inside the service
;   MOTOR_TICKS_WRAP   whether motor_ticks goes on below zero, to stop the motors every 256 ticks

TICKS_PER_DAY equ 0x1800B0

tick_interrupt:
        save ax, dx, ds
        mov ds, [cs:bios_data_segment]
        call count_tick
%if !MOTOR_TICKS_WRAP
        cmp byte [motor_ticks], 0
        je .user
%endif
        dec byte [motor_ticks]
        jnz .user
        call motor_off
.user:  sti
        int 0x1C
        cli
        mov al, PIC_EOI
        out PIC_COMMAND, al
        restore ax, dx, ds
        iret

count_tick:
        add word [ticks], 1
        adc word [ticks + 2], 0
        cmp word [ticks + 2], TICKS_PER_DAY >> 16
        jne .done
        cmp word [ticks], TICKS_PER_DAY & 0xFFFF
        jne .done
        mov word [ticks], 0
        mov word [ticks + 2], 0
        mov byte [midnight_passed], 1
.done:  ret

; AH=0: CX:DX = ticks since midnight, AL = whether midnight has passed. AH=1: sets them.
clock_service:
        enter_service
        cmp ah, 1
        ja clock_extras
        je .set
        mov ax, [ticks]
        mov [bp + caller.dx], ax
        mov ax, [ticks + 2]
        mov [bp + caller.cx], ax
        mov al, [midnight_passed]
        mov [bp + caller.al], al
        jmp .done
.set:   mov byte [bp + caller.ah], 0
        mov [ticks], dx
        mov [ticks + 2], cx
.done:  mov byte [midnight_passed], 0
        jmp service_return
