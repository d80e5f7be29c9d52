; A line: its pipes and redirections, and finding the command that each part names.

%macro built_in 2
        db %1, 0
        dw %2
%endmacro

built_ins:
        built_in "BREAK", break_command
        built_in "CALL", call_command
        built_in "CD", cd_command
        built_in "CHDIR", cd_command
        built_in "CLS", cls_command
        built_in "COPY", copy_command
        built_in "DATE", date_command
        built_in "DEL", del_command
        built_in "DIR", dir_command
        built_in "ECHO", echo_command
        built_in "ERASE", del_command
        built_in "EXIT", exit_command
        built_in "FOR", for_command
        built_in "GOTO", goto_command
        built_in "IF", if_command
        built_in "MD", md_command
        built_in "MKDIR", md_command
        built_in "PATH", path_command
        built_in "PAUSE", pause_command
        built_in "PROMPT", prompt_command
        built_in "RD", rd_command
        built_in "REM", do_nothing
        built_in "REN", ren_command
        built_in "RENAME", ren_command
        built_in "RMDIR", rd_command
        built_in "SET", set_command
        built_in "SHIFT", shift_command
        built_in "TIME", time_command
        built_in "TYPE", type_command
        built_in "VER", ver_command
        built_in "VERIFY", verify_command
        built_in "WIDTH", width_command
built_ins_end:

; A pipe is a file. Two take turns.
pipe_name:   db "A:\PIPE"
pipe_number: db "0.$$$", 0

; Runs each part of `line`, by way of `command`.
run_line:
        mov si, line
        if_word "REM", do_nothing
.part:  mov di, command
        mov bp, 0                       ; odd inside quotes
.next:  lodsb
        cmp al, CR
        je .last
        cmp al, '"'
        jne .plain
        inc bp
.plain: test bp, 1
        jnz .keep
        cmp al, '|'
        je .pipe
        cmp al, '<'
        je .redirect
        cmp al, '>'
        je .redirect
.keep:  stosb
        jmp .next
.redirect:
        push di
        call take_redirection
        pop di
        jmp .next
.pipe:  push si
        mov byte [di], CR
        cmp byte [pipes_made], 0
        jne .named
        inc byte [pipes_made]
        call drive_letter
        mov [pipe_name], al
.named: xor byte [pipe_number], 1
        mov dx, pipe_name
        call send_output
        mov si, command
        call run_command
        call end_redirection
        mov dx, pipe_name
        call take_input
        pop si
        jmp .part
.last:  stosb
        mov si, command

; Runs the command at SI.
run_command:
        call skip_blanks
        jz do_nothing
        cmp byte [si + 1], ':'
        jne .named
        mov al, [si + 2]
        cmp al, ' '
        jbe change_drive
.named: mov di, built_ins
.next:  call match_word
        jne .other
        jmp [di]
.other: scasw
        cmp di, built_ins_end
        jb .next
        jmp run_program

; Acts on the sign AL and the name after it, and moves SI past them.
take_redirection:
        mov bx, take_input
        cmp al, '<'
        je .name
        mov bx, send_output
        cmp [si], al
        jne .name
        inc si
        mov bx, append_output
.name:  mov di, source
        mov dx, di
        call skip_blanks
.next:  mov al, [si]
        cmp al, ' '
        jbe .end
        cmp al, '<'
        je .end
        cmp al, '>'
        je .end
        cmp al, '|'
        je .end
        movsb
        cmp di, source + PATH_SIZE
        jb .next
.end:   mov byte [di], 0
        jmp bx

; These three redirect to the file named at DX. They keep SI.
take_input:
        dos OPEN, FOR_READING
        jc file_error
        mov di, STANDARD_INPUT
        jmp replace_handle
append_output:
        dos OPEN, FOR_BOTH
        jc send_output
        mov bx, ax
        xor cx, cx
        xor dx, dx
        dos SEEK, FROM_END
        mov ax, bx
        jmp send_output.opened
send_output:
        xor cx, cx
        dos CREATE
        jc file_error
.opened:
        mov di, STANDARD_OUTPUT

; Moves handle AX to handle DI within the PSP's table, so that a program inherits no spare handle.
replace_handle:
        push ax
        mov bx, di
        call restore_handle
        pop bx
        mov al, CLOSED
        xchg al, [psp.handles + bx]
        xchg al, [psp.handles + di]
        inc al
        mov [redirected + di], al
do_nothing:
        ret

end_redirection:
        mov bx, STANDARD_INPUT
        call restore_handle
        inc bx

; Keeps all but AX.
restore_handle:
        mov al, 0
        xchg al, [redirected + bx]
        sub al, 1
        jc .done
        push ax
        dos CLOSE
        pop ax
        mov [psp.handles + bx], al
.done:  ret

remove_pipes:
        shr byte [pipes_made], 1
        jnc do_nothing
        call .remove
.remove:
        xor byte [pipe_number], 1
        mov dx, pipe_name
        dos DELETE
        ret

; Gives up the command for DOS's error AX.
file_error:
        cmp al, PATH_NOT_FOUND
        je .path
        jb .file
        cmp al, NO_MORE_FILES
        je .file
        cmp al, NO_MEMORY
        je .memory
        cmp al, BAD_FORMAT
        je .format
        cmp al, BAD_DRIVE
        je bad_drive
        complain "Access denied"
.file:  complain "File not found"
.path:  complain "Path not found"
.memory:
        complain "Program too big to fit in memory"
.format:
        complain "Error in EXE file"
bad_drive:
        complain "Invalid drive"
