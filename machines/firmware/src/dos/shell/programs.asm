; Finding and running programs.

extensions: db ".COM", 0, ".EXE", 0, ".BAT", 0
extensions_end:

parameters: times launch.stack db 0

; Runs the program or batch file that the word at SI names, from here or from the PATH.
run_program:
        mov di, target
        call take_word
        push si
        mov di, source
        call try_directory
        jnc .found
        mov si, target
        call last_part
        cmp di, target
        jne .missing
        mov si, path_name
        call find_variable
        jc .missing
.next:  mov di, source
        call take_from_path
        cmp di, source
        je .missing
        mov al, [di - 1]
        call ends_directory
        je .try
        mov al, '\'
        stosb
.try:   push bx
        call try_directory
        pop bx
        jc .next
.found: pop si
        mov dx, source
        mov al, [di - 3]
        call upper_case
        cmp al, 'B'
        je start_batch
        jmp execute
.missing:
        complain "Bad command or file name"

; Copies the next directory of the list at offset BX of the environment to DI, and moves both on.
take_from_path:
        push ds
        mov ds, [psp.environment]
.next:  mov al, [bx]
        test al, al
        jz .done
        inc bx
        cmp al, ';'
        je .parted
        cmp di, source + PATH_SIZE - 16
        jae .next
        stosb
        jmp .next
.parted:
        cmp di, source
        je .next
.done:  pop ds
        ret

; Adds `target` to `source` at DI, with each ending in turn. Carry if there is no such program, and
; otherwise DI is at the path's end.
try_directory:
        mov si, target
        call copy_text
        mov bp, di
        mov si, source
        call last_part
        mov si, di
        mov ah, '.'
        call contains
        mov si, extensions
        je .given
.next:  mov di, bp
        call copy_text
        call .exists
        jnc .done
        cmp si, extensions_end
        jb .next
.none:  stc
.done:  ret
.given: lea di, [bp - 4]
        mov cx, 4
.compare:
        mov al, [di]
        inc di
        call upper_case
        cmp al, [si]
        lodsb
        loope .compare
        je .exists
        add si, cx
        inc si
        cmp si, extensions_end
        jb .given
        jmp .none
.exists:
        mov dx, source
        dos ATTRIBUTES, 0
        ret

; Runs the program named at DX with the arguments at SI, which has a byte to spare before it.
execute:
        push dx
        mov di, si
        mov al, CR
        mov cx, -1
        repne scasb
        mov al, -2
        sub al, cl
        dec si
        mov [si], al
        mov [parameters + launch.tail], si
        inc si
        mov di, psp.fcb1
        mov [parameters + launch.fcb1], di
        dos PARSE_NAME, SKIP_SEPARATORS
.skip:  mov al, [si]
        cmp al, CR
        je .second
        call is_blank
        je .second
        inc si
        jmp .skip
.second:
        mov di, psp.fcb2
        mov [parameters + launch.fcb2], di
        dos PARSE_NAME, SKIP_SEPARATORS
        mov bx, parameters
        mov [bx + launch.tail + 2], cs
        mov [bx + launch.fcb1 + 2], cs
        mov [bx + launch.fcb2 + 2], cs
        pop dx
        dos EXECUTE, LOAD_AND_RUN
        jc file_error
        dos GET_EXIT_CODE
        mov [error_level], al
        cmp ah, ENDED_BY_BREAK
        je interrupted
        ret

; CALL: runs a batch file in a shell of its own. The option takes the place of the command's name.
call_command:
        mov word [si - 3], "/C"
        cmp byte [echo_off], 0
        je .option
        mov byte [si - 2], 'Q'
.option:
        mov byte [si - 1], ' '
        sub si, 3
        push si
        mov si, shell_name
        call find_variable
        jc run_program.missing
        mov di, source
        mov dx, di
        call take_from_path
        mov byte [di], 0
        pop si
        jmp execute
