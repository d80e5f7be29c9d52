; INT 16h: the keyboard buffer.
;
; The machine supplies
;   keyboard_idle     waits for an interrupt; called with interrupts off, returns with them on
;   keyboard_extras   functions from 3 up, jumped to inside the service

; AH=0: waits for a keystroke, in AX. AH=1: looks at it, zero flag if none. AH=2: AL = shift_flags.
keyboard_service:
        enter_service
        cmp ah, 1
        jb .read
        je .peek
        cmp ah, 2
        ja keyboard_extras
        mov al, [shift_flags]
        xor ah, ah
        mov [bp + caller.ax], ax
        jmp service_return

.idle:  call keyboard_idle
.read:  cli
        mov bx, [key_head]
        cmp bx, [key_tail]
        je .idle
        mov ax, [bx]
        call key_buffer_advance
        mov [key_head], bx
        mov [bp + caller.ax], ax
        jmp service_return

.peek:  return_with_interrupts
        or byte [bp + caller.flags], ZERO_FLAG
        mov bx, [key_head]
        mov ax, [bx]
        mov [bp + caller.ax], ax
        cmp bx, [key_tail]
        je service_return
        mov ax, [bx]                    ; an NMI may have only just stored it
        mov [bp + caller.ax], ax
        and byte [bp + caller.flags], ~ZERO_FLAG
        jmp service_return

key_buffer_advance:
        inc bx
        inc bx
        cmp bx, [key_buffer_end]
        jb .done
        mov bx, [key_buffer_start]
.done:  ret

; Changes AX.
key_buffer_init:
        mov ax, key_buffer
        mov [key_head], ax
        mov [key_tail], ax
        mov [key_buffer_start], ax
        mov word [key_buffer_end], key_buffer_limit
        ret
