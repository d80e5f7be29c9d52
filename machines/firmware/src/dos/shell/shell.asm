; COMMAND.COM, the shell of the open DOS. All of it stays in memory, so it is never read again.
;
;   /C COMMAND   runs one command and ends, with the exit code of the last program
;   /Q COMMAND   is the same with echo off
;   /P           never ends, and starts with AUTOEXEC.BAT
;   /D           leaves out the greeting and AUTOEXEC.BAT
;
; DS and ES are the shell's segment. A command starts with SI at its arguments, which end with CR.
; Routines keep no register unless they say so.

cpu 8086
org 0x100

%include "dos/dos.inc"
%include "dos/bios.inc"

PATH_SIZE equ 80

; Prints its arguments.
%macro say 1+
        call print_inline
        db %1, 0
%endmacro

; Gives up the command, with its arguments as the reason.
%macro complain 1+
        call complain_inline
        db %1, 0
%endmacro

start:  mov di, variables
        mov cx, variables_end - variables
        mov al, 0
        cld
        rep stosb
        mov sp, stack_top
        mov bx, (stack_top - variables + variables_start + 15) / 16
        dos RESIZE
        call take_environment

; As its own parent, the shell comes back to `interrupted` after Ctrl-C or a critical error.
        mov ax, cs
        xchg ax, [psp.parent]
        mov [parent], ax
        mov ax, interrupted
        xchg ax, [psp.vectors]
        mov [exit_address], ax
        mov ax, cs
        xchg ax, [psp.vectors + 2]
        mov [exit_address + 2], ax

        mov si, psp.tail + 1
        mov bl, [psp.tail]
        mov bh, 0
        mov byte [si + bx], CR
.option:
        lodsb
        cmp al, CR
        je .greet
        cmp al, '/'
        jne .option
        mov al, [si]
        call upper_case
        cmp al, 'P'
        jne .quiet
        inc byte [permanent]
.quiet: cmp al, 'D'
        je next_line
        cmp al, 'C'
        je .command
        cmp al, 'Q'
        jne .option
        inc byte [echo_off]
.command:
        inc si
        inc byte [one_command]
        mov di, line
        call copy_line
        jmp run_and_continue
.greet: call show_version
        cmp byte [permanent], 0
        je next_line
        mov dx, .autoexec
        dos ATTRIBUTES, 0
        jc next_line
        mov si, .no_arguments
        call start_batch
        jmp next_line
.autoexec:     db "\AUTOEXEC.BAT", 0
.no_arguments: db CR

interrupted:
        mov byte [cs:in_batch], 0

; Tidies up after a command, however it ended, and runs the next.
next_line:
        mov ax, cs
        mov ds, ax
        mov es, ax
        mov ss, ax
        mov sp, stack_top
        cld
        call end_redirection
        call remove_pipes
        call release_copy_buffer
        mov byte [in_for], 0
        mov bx, STANDARD_PRINTER + 1
.close: dos CLOSE
        inc bx
        cmp bx, HANDLES
        jb .close

        cmp byte [in_batch], 0
        je .no_batch
        call read_batch_line
        jmp run_and_continue
.no_batch:
        cmp byte [one_command], 0
        jne leave_shell
        mov byte [echo_off], 0
        call show_prompt
        mov dx, typed
        mov byte [typed], TAIL_SIZE
        dos READ_LINE
        call new_line
        mov si, typed + 2
        cmp byte [si], CTRL_Z           ; redirected input has run out
        je exit_command
        mov di, line
        call copy_line
run_and_continue:
        call run_line
        jmp next_line

exit_command:
        mov byte [in_batch], 0
        cmp byte [permanent], 0
        jne next_line
leave_shell:
        call end_redirection
        mov ax, [parent]
        mov [psp.parent], ax
        les ax, [exit_address]
        mov [psp.vectors], ax
        mov [psp.vectors + 2], es
        mov al, [error_level]
        dos EXIT

%include "dos/shell/text.asm"
%include "dos/shell/lines.asm"
%include "dos/shell/programs.asm"
%include "dos/shell/batch.asm"
%include "dos/shell/environment.asm"
%include "dos/shell/files.asm"
%include "dos/shell/copy.asm"
%include "dos/shell/settings.asm"

        align 2, db 0
variables_start equ $ - $$ + psp_size

absolute variables_start
variables:
parent:         resw 1
exit_address:   resd 1
permanent:      resb 1
one_command:    resb 1
error_level:    resb 1
echo_off:       resb 1
in_batch:       resb 1
in_for:         resb 1
pipes_made:     resb 1
redirected:     resb 2                  ; for input and output: the usual file's number, plus one
environment_size: resw 1
copy_buffer:    resw 1
copy_size:      resw 1
file_count:     resw 1
batch_position: resd 1
batch_path:     resb PATH_SIZE
batch_words:    resb TAIL_SIZE
line            equ psp.tail            ; whose first use is over by then
command:        resb TAIL_SIZE
typed:          resb 2                  ; and the text after it, which FOR does not need then
for_text:       resb TAIL_SIZE
source:         resb PATH_SIZE + 16
target:         resb PATH_SIZE + 16
full_target:    resb PATH_SIZE
match:          resb found_size
for_match:      resb found_size
variables_end:
                alignb 2
                resb 256
stack_top:
