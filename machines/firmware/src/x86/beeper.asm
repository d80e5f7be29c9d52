; Tones from the beeper.

BELL_DIVISOR equ 1331                   ; 896 Hz

bell:
        save ax, bx
        mov ax, 500
        mov bx, BELL_DIVISOR
        call beep
        restore ax, bx
        ret

; Sets timer 2 to a square wave of divisor AX. Changes AL.
timer2_start:
        push ax
        mov al, SELECT_TIMER2 | TIMER_SQUARE_WAVE
        out TIMER_CONTROL, al
        pop ax
        out TIMER2, al
        mov al, ah
        out TIMER2, al
        ret

; Sounds divisor BX for AX milliseconds, unless the beeper is in use. Changes AX.
beep:
        save cx, dx
        mov cx, ax
        in al, PORT_B
        not al
        and al, TIMER2_GATE | SPEAKER_DATA
        jz .done
        mov dl, al                      ; the bits to turn on, and off again
        mov ax, bx
        call timer2_start
        in al, PORT_B
        or al, dl
        out PORT_B, al
        mov ax, cx
        call delay
        not dl
        in al, PORT_B
        and al, dl
        out PORT_B, al
.done:  restore cx, dx
        ret

; Sounds CX half cycles of BX counts of the stopwatch, unless the beeper is in use. It works the
; speaker's own bit, so timer 2 stays as a program has set it. Changes AX.
buzz:
        save cx, dx, si
        in al, PORT_B
        test al, SPEAKER_DATA
        jnz .done
        mov dl, al
        and al, ~TIMER2_GATE            ; which holds the timer's output high
        out PORT_B, al
        call stopwatch_read
        mov si, ax
.half:  in al, PORT_B
        xor al, SPEAKER_DATA
        out PORT_B, al
        sub si, bx
.wait:  call stopwatch_read
        jnc .measure
        mov si, ax
.measure:
        sub ax, si
        dec ax
        jns .wait
        loop .half
        mov al, dl
        out PORT_B, al
.done:  restore cx, dx, si
        ret

; Buzzes for a number of milliseconds at a number of hertz. Changes AX and BX.
%macro buzz_for 2
        push cx
        mov cx, %1 * %2 / 500
        mov bx, STOPWATCH_PER_MS * 500 / %2
        call buzz
        pop cx
%endmacro
