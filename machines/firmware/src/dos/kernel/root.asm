; The first process. It runs the program that the header names, if any, and then the shell.
; It never uses the console's functions, so it can borrow their stack.

run_startup_program:
        call root_registers
        cmp byte [startup_program], 0
        je run_shell
        mov si, startup_tail + 1
        mov di, root_psp + psp.fcb1
        dos PARSE_NAME, SKIP_SEPARATORS
.skip:  cmp byte [si], ' '              ; the rest of a path, which no FCB can hold
        jbe .second
        inc si
        jmp .skip
.second:
        mov di, root_psp + psp.fcb2
        dos PARSE_NAME, SKIP_SEPARATORS
        mov word [watched_psp], WATCH_NEXT
        mov dx, startup_program
        mov bx, root_launch
        dos EXECUTE, LOAD_AND_RUN
        jc .not_loaded
        call root_registers
        dos GET_EXIT_CODE
        call report_word
        report EVENT_FINISHED
        mov word [root_launch + launch.tail], quiet_shell_tail
        jmp run_shell.start
.not_loaded:
        mov word [watched_psp], 0
        mov bl, EVENT_NOT_LOADED
        cmp al, NO_MEMORY
        jne .report
        mov ax, [paragraphs_needed]
        call report_word
        mov ax, [paragraphs_free]
        call report_word
        mov bl, EVENT_TOO_BIG
.report:
        report bl
        mov si, startup_program
        call cannot_load
        mov word [root_launch + launch.tail], quiet_shell_tail
        jmp run_shell.start

run_shell:
        mov word [root_launch + launch.tail], shell_tail
.start: mov dx, shell_path
        mov bx, root_launch
        dos EXECUTE, LOAD_AND_RUN
        call root_registers
        mov si, shell_path
        call cannot_load
        call keyboard_read
        jmp .start

; Sets the segments and the stack.
root_registers:
        pop bx
        mov ax, cs
        mov ds, ax
        mov es, ax
        mov ss, ax
        mov sp, console_stack
        cld
        jmp bx

cannot_load:
        push si
        mov si, .message
        call show_text
        pop si
        call show_text
        mov si, line_end
        jmp show_text
.message:
        db CR, LF, "Cannot load ", 0

root_launch:
        dw 0
        dw startup_tail, KERNEL_SEGMENT
        dw root_psp + psp.fcb1, KERNEL_SEGMENT
        dw root_psp + psp.fcb2, KERNEL_SEGMENT

shell_tail:       db 2, "/P", CR
quiet_shell_tail: db 4, "/P/D", CR      ; with no greeting and no AUTOEXEC.BAT
