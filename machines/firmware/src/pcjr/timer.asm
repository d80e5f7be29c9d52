; Timer 1, and the PCjr's part of the clock services.
;
; Timer 1 runs free in mode 3 and is the stopwatch of every delay and of the keyboard NMI. During a
; diskette transfer it is lent to count the ticks that the processor cannot take.

STOPWATCH_PER_MS equ 2 * TIMER_HZ / 1000

; timer1_state
TIMER1_READING   equ 0x01               ; between the two bytes of a reading
TIMER1_RESTARTED equ 0x02
TIMER1_LENT      equ 0x04

%macro read_timer1 0
        mov al, SELECT_TIMER1 | TIMER_LATCH
        out TIMER_CONTROL, al
        in al, TIMER1
        mov ah, al
        in al, TIMER1
        xchg al, ah
%endmacro

; A keystroke's NMI may come between the two bytes. It then restarts the timer to get in step, and
; leaves this routine to do the same.
stopwatch_read:
        save bx, ds
        pushf
        cli
        mov ds, [cs:bios_data_segment]
        xor bl, bl
.again: mov byte [timer1_state], TIMER1_READING
        test bl, bl
        jz .read
        call timer1_restart
.read:  read_timer1
        xor bh, bh
        xchg bh, [timer1_state]
        or bl, bh
        and bl, TIMER1_RESTARTED
        test bh, TIMER1_RESTARTED
        jnz .again
        popf
        neg bl
        restore bx, ds
        ret

; Changes AL.
timer1_restart:
        mov al, SELECT_TIMER1 | TIMER_SQUARE_WAVE
        out TIMER_CONTROL, al
        xor al, al
        out TIMER1, al
        out TIMER1, al
        ret

; Sets timer 1 to count ticks. Port A0h then gets the NMI bit in AL. Changes AX.
timer1_lend:
        push ax
        mov al, TIMER1_COUNTS_TICKS
        out NMI_PORT, al
        read_timer1
        mov [timer1_lent_at], ax
        mov byte [timer1_state], TIMER1_LENT
        pop ax
        or al, TIMER1_COUNTS_TICKS
        out NMI_PORT, al
        ret

; Adds the ticks counted to ticks_owed and takes timer 1 back. Port A0h gets the NMI bit in AL.
; No NMI may come meanwhile. Changes AX.
timer1_reclaim:
        push ax
        read_timer1
        sub ax, [timer1_lent_at]
        sar ax, 1
        sub [ticks_owed], al
        mov byte [timer1_state], 0
        pop ax
        out NMI_PORT, al
        ret

; Brings the time of day up to date, but for the tick that still waits at the 8259. Changes AL.
pay_ticks:
        mov al, PIC_READ_IRR
        out PIC_COMMAND, al
        in al, PIC_COMMAND
        and al, IRQ_TIMER
        sub [ticks_owed], al
.next:  cmp byte [ticks_owed], 0
        jle .done
        call count_tick
        dec byte [ticks_owed]
        jmp .next
.done:  ret

timer_interrupt equ tick_interrupt

; INT 1Ah, AH=80h: the audio output takes source AL: timer 2, cassette, I/O channel or sound chip.
clock_extras:
        cmp ah, 0x80
        jne .unknown
        call select_sound
        jmp service_return
.unknown:
        dec byte [bp + caller.ah]
        jmp service_return

; Changes AX and CL.
select_sound:
        mov cl, SOUND_SOURCE_SHIFT
        shl al, cl
        and al, SOUND_SOURCE
        mov ah, al
        in al, PORT_B
        and al, ~SOUND_SOURCE
        or al, ah
        out PORT_B, al
        ret
