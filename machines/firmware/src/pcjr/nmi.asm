; INT 02h: reads a scan code off the keyboard's serial line and hands it to INT 48h.
;
; The rising edge of the start bit raises the NMI. Eight data bits, lowest first, and odd parity
; follow in cells of 440 us. The first half of a cell is the bit, the second its complement.

HALF_CELL    equ STOPWATCH_PER_MS * 220 / 1000
FIRST_SAMPLE equ STOPWATCH_PER_MS * 300 / 1000  ; from the end of the start pulse, less the time to react

nmi:
        save ax, bx, cx, dx, si, ds
        mov ds, [cs:bios_data_segment]
        mov al, [timer1_state]
        push ax
        test al, TIMER1_READING | TIMER1_LENT
        jz .receive
        test al, TIMER1_LENT
        jz .get_in_step
        mov al, NMI_ENABLE
        call timer1_reclaim
        jmp .receive
.get_in_step:
        call timer1_restart
.receive:
        in al, PORT_C
        test al, KEYBOARD_LATCHED
        jz .leave                       ; not the keyboard's doing
        mov byte [timer1_state], 0
        call receive_scan_code
        jc .garbled
        in al, NMI_PORT
        mov al, dl
        save di, es                     ; a hook on INT 48h need keep no register
        int 0x48
        restore di, es
        mov ds, [cs:bios_data_segment]
        jmp .leave
.garbled:
        call keystroke_lost

.leave: pop ax
        test al, TIMER1_LENT
        jnz .lend_again
        test al, TIMER1_READING
        jz .done
        mov byte [timer1_state], TIMER1_READING | TIMER1_RESTARTED
        jmp .done
.lend_again:
        or byte [transfer_flags], KEY_INTERVENED
        mov al, NMI_ENABLE
        call timer1_lend
.done:  restore ax, bx, cx, dx, si, ds
        iret

; DL = the code; carry on an error of phase or parity. Changes AX, BX, CX, DH and SI.
receive_scan_code:
        test al, KEYBOARD_DATA
        jz .bad                         ; too late for the start pulse
        mov cx, 1000                    ; bounds the wait on a stuck line; it times nothing
.start: in al, PORT_C
        test al, KEYBOARD_DATA
        loopnz .start
        jnz .bad
        read_timer1
        mov si, ax
        sub si, FIRST_SAMPLE
        mov cx, 9
.cell:  call sample_half_cell
        mov bh, bl
        call sample_half_cell
        cmp bh, bl
        je .bad
        shr bh, 1
        rcr dx, 1
        loop .cell
        shl dx, 1                       ; carry = the parity bit, DH = the code
        sbb al, al
        mov dl, dh
        and al, 1
        xor al, dl
        jpe .bad
        clc
        ret
.bad:   stc
        ret

; Waits until the stopwatch has fallen to SI, and moves SI on. BL = the best of three samples.
sample_half_cell:
        read_timer1
        sub ax, si
        jns sample_half_cell
        sub si, HALF_CELL
        in al, PORT_C
        mov ah, al
        in al, PORT_C
        mov bl, al
        in al, PORT_C
        xor ah, al
        xor bl, al
        and bl, ah
        xor bl, al
        and bl, KEYBOARD_DATA
        rol bl, 1
        rol bl, 1
        ret

; Lets the rest of a missed code go by, re-arms the NMI and tells the user. Changes AX and BX.
keystroke_lost:
        save cx, si, di
        mov cx, 12                      ; longer than a whole code lasts
.busy:  mov di, 1
        call timeout_start
        xor ah, ah
.listen:
        in al, PORT_C
        or ah, al
        call timeout_check
        jnc .listen
        test ah, KEYBOARD_DATA
        loopnz .busy
        restore cx, si, di
        in al, NMI_PORT
        mov al, NMI_ENABLE
        out NMI_PORT, al
        inc byte [keyboard_errors]
        mov byte [repeating_key], 0
        jmp key_dropped

; Turns the NMI back on after a transfer that could not be interrupted. Changes AX and BX.
keyboard_resume:
        in al, PORT_C
        test al, KEYBOARD_LATCHED
        jnz keystroke_lost
        mov al, NMI_ENABLE
        out NMI_PORT, al
        ret
