; Functions 01h to 0Ch. They go through the standard handles, so they can be redirected.

TAB_STOPS      equ 8
BREAK_INTERVAL equ 4                    ; characters written between looks at the keyboard
DIRECT_INPUT   equ 0xFF
RUBOUT         equ 0x7F

; SI = the file behind standard input or output. It is the console if the handle is closed, and
; during a critical error. Keeps AX.
input_file:
        mov si, STANDARD_INPUT
        jmp standard_file
output_file:
        mov si, STANDARD_OUTPUT
standard_file:
        save ax, bx, di, es
        mov bx, si
        cmp byte [in_error], 0
        jne .console
        call look_up_handle
        jnc .done
.console:
        mov si, console_file
.done:  restore ax, bx, di, es
        ret

; Calls the routine at offset %1 of file SI's device.
%macro call_device 1
        push dx
        mov dx, %1
        call use_device
        pop dx
%endmacro

; Zero flag if file SI has no character waiting, and otherwise AL = the character.
peek_char:
        test byte [si + file.flags], IS_DEVICE
        jz .file
        call_device device.peek
        ret
.file:  call get_file_char
        jz .done
        sub word [si + file.position], 1
        sbb word [si + file.position + 2], 0
        test si, si
.done:  ret

; AL = the next character of file SI. At the end of a file it is Ctrl-Z, with the zero flag.
get_char:
        test byte [si + file.flags], IS_DEVICE
        jz get_file_char
        test byte [si + file.flags], IS_CONSOLE_INPUT
        jz .read
.wait:  call keyboard_peek
        jnz .read
        call idle
        jmp .wait
.read:  call_device device.read
        test byte [si + file.flags], IS_NUL
        jnz nothing_waits
        test si, si
        ret

get_file_char:
        save cx, di, es
        mov ax, CTRL_Z
        push ax
        call point_at_pushed
        call read_file
        pop ax
        test cx, cx
        restore cx, di, es
        ret

; ES:DI = the byte that the caller has just pushed, and CX = 1.
point_at_pushed:
        push ss
        pop es
        mov di, sp
        inc di
        inc di
        mov cx, 1
        ret

; Lets resident programs work, if the stack that they need is free.
idle:   cmp bp, console_stack - caller_size
        jne .done
        int 0x28
.done:  ret

; As get_char, but it acts on Ctrl-C.
get_cooked:
        call get_char
        jz .done
        cmp al, CTRL_C
        je take_break
.done:  ret

; Writes AL to file SI. Keeps AX.
put_char:
        push ax
        test byte [si + file.flags], IS_DEVICE
        jz .file
        call_device device.write
        pop ax
        ret
.file:  save cx, di, es
        push ax
        call point_at_pushed
        call write_file
        pop ax
        restore cx, di, es
        pop ax
        ret

; As put_char, but it follows the column, expands tabs and acts on Ctrl-C.
put_cooked:
        inc byte [output_count]
        test byte [output_count], BREAK_INTERVAL - 1
        jnz .column
        push ax
        call check_break
        pop ax
.column:
        cmp al, ' '
        jb .control
        cmp al, RUBOUT
        je put_char
        inc byte [column]
        jmp put_char
.control:
        cmp al, TAB
        je .tab
        cmp al, BACKSPACE
        jne .return
        dec byte [column]
.return:
        cmp al, CR
        jne put_char
        mov byte [column], 0
        jmp put_char
.tab:   mov al, ' '
        call put_cooked
        test byte [column], TAB_STOPS - 1
        jnz .tab
        mov al, TAB
        ret

; 01h.
read_and_echo:
        call read_quietly
        mov dl, al

; 02h: writes DL, which also comes back in AL.
write_character:
        mov al, dl
        call output_file
        call put_cooked
        cmp al, TAB
        jne return_al
        mov al, ' '
        jmp return_al

; 03h.
read_aux:
        call check_break
        mov si, STANDARD_AUX
        call standard_file
        call get_char
        jmp return_al

; 04h and 05h.
write_aux:
        mov si, STANDARD_AUX
        jmp write_printer.write
write_printer:
        mov si, STANDARD_PRINTER
.write: call check_break
        call standard_file
        mov al, dl
        jmp put_char

; 06h: writes DL or, if that is FFh, reads without waiting. Zero flag if there was nothing.
direct_console:
        cmp dl, DIRECT_INPUT
        je .input
        mov al, dl
        call output_file
        call put_char
        jmp return_al
.input: les bx, [bp + caller.stack]
        or byte [es:bx + original.flags], ZERO_FLAG
        call input_file
        call peek_char
        jnz .ready
        call idle
        jmp return_zero
.ready: and byte [es:bx + original.flags], ~ZERO_FLAG

; 07h.
read_directly:
        call input_file
        call get_char
        jmp return_al

; 08h.
read_quietly:
        call input_file
        call get_cooked
        jmp return_al

; 09h: writes the text at DS:DX, up to a dollar sign.
write_string:
        call output_file
        mov di, dx
.next:  mov al, [es:di]
        cmp al, '$'
        je return_al
        call put_cooked
        inc di
        jmp .next

; 0Bh: AL = FFh if a character waits.
input_status:
        call check_break
        call input_file
        call peek_char
        mov al, 0xFF
        jnz return_al
        call idle
        jmp return_zero

; 0Ch: drops what was typed ahead, and does function AL.
flush_and_read:
        call input_file
        test byte [si + file.flags], IS_DEVICE
        jz .function
        test byte [si + file.flags], IS_CONSOLE_INPUT
        jz .function
.drop:  call keyboard_peek
        jz .function
        call keyboard_read
        jmp .drop
.function:
        mov al, [bp + caller.al]
        cmp al, 0x01
        je read_and_echo
        cmp al, 0x06
        je direct_console
        cmp al, 0x07
        je read_directly
        cmp al, READ_QUIETLY
        je read_quietly
        cmp al, READ_LINE
        je buffered_input
        jmp return_zero
