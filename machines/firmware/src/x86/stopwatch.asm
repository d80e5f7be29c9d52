; Timer 0 as the stopwatch, on a board that has no timer to spare.
;
; The machine supplies stopwatch_last and stopwatch_count, two words in the data area.

STOPWATCH_PER_MS equ 2 * TIMER_HZ / 1000        ; in mode 3 the timer counts down by two

; A program may have shortened the timer's period, so that whole periods pass between readings. Only
; what has surely passed is counted, and never nothing: delays then run long, but they end.
stopwatch_read:
        save bx, ds
        mov ds, [cs:bios_data_segment]
        pushf
        cli
        mov al, SELECT_TIMER0 | TIMER_LATCH
        out TIMER_CONTROL, al
        in al, TIMER0
        mov ah, al
        in al, TIMER0
        xchg al, ah
        mov bx, ax
        xchg bx, [stopwatch_last]
        cmp bx, ax
        jb .reloaded
        sub bx, ax
.reloaded:
        cmp bx, 1
        adc bx, 0
        sub [stopwatch_count], bx
        mov ax, [stopwatch_count]
        popf
        clc
        restore bx, ds
        ret
