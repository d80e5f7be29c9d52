; Batch files, and the commands that are of use in them. The file is opened for each line, so a
; program may change the diskette in between.

; Starts the batch file named at DX, with the arguments at SI.
start_batch:
        push si
        mov si, dx
        mov di, batch_path
        dos TRUE_NAME
        mov si, target
        mov di, batch_words
        call copy_text
        pop si
.copy:  lodsb
        cmp di, batch_words + TAIL_SIZE - 1
        jb .store
        mov al, CR
.store: stosb
        cmp al, CR
        jne .copy
        mov byte [in_batch], 1
rewind_batch:
        xor ax, ax
        mov [batch_position], ax
        mov [batch_position + 2], ax
        ret

; Opens the batch file as BX.
open_batch:
        mov byte [in_batch], 0
        mov dx, batch_path
        dos OPEN, FOR_READING
        jnc .opened
        complain "Batch file missing"
.opened:
        inc byte [in_batch]
        mov bx, ax
        ret

; Reads the next line of file BX into `command`, and SI = that. Carry at the end. Keeps BX.
fetch_line:
        mov dx, [batch_position]
        mov cx, [batch_position + 2]
        dos SEEK, FROM_START
        mov dx, command
        mov si, dx
        mov cx, TAIL_SIZE - 1
        dos READ
        jc .done
        mov di, dx
        add di, ax
        mov byte [di], CTRL_Z
        cmp byte [si], CTRL_Z
        stc
        je .done
.next:  lodsb
        cmp al, LF
        je .counted
        cmp al, CTRL_Z
        jne .next
        dec si
        mov byte [si], CR
        jmp .move
.counted:
        mov byte [si - 1], CR
.move:  sub si, dx
        add [batch_position], si
        adc word [batch_position + 2], 0
        mov si, dx
.done:  ret

; Puts the batch file's next command in `line`, and shows it unless echo is off.
read_batch_line:
        call open_batch
        call fetch_line
        pushf
        dos CLOSE
        popf
        jc interrupted
        call skip_blanks
        jz next_line
        cmp al, ':'
        je next_line
        mov bp, [echo_off]
        cmp al, '@'
        jne .expand
        inc si
        or bp, 1
.expand:
        mov di, line
.next:  lodsb
        cmp al, CR
        je .end
        cmp al, '%'
        jne .plain
        call substitute
        jmp .next
.plain: call add_to_line
        jmp .next
.end:   stosb
        test bp, 0xFF
        jnz .done
        call show_prompt
        mov si, line
        call print_rest
.done:  ret

; Adds AL at DI, if `line` has room.
add_to_line:
        cmp di, line + TAIL_SIZE - 1
        jae .done
        stosb
.done:  ret

; Adds to the line what the text after a percent sign stands for: an argument, a variable or the
; sign itself. It moves SI and DI on, and keeps BP.
substitute:
        mov al, [si]
        cmp al, CR
        je .done
        inc si
        cmp al, '%'
        je add_to_line
        sub al, '0'
        cmp al, 10
        jae .variable
        push si
        mov cl, al
        mov si, batch_words
.word:  call skip_blanks
        sub cl, 1
        jc .copy
        call skip_word
        jmp .word
.copy:  lodsb
        cmp al, CR
        je .copied
        call is_blank
        je .copied
        call add_to_line
        jmp .copy
.copied:
        pop si
.done:  ret
.variable:
        dec si
        mov bx, si
.look:  lodsb
        cmp al, '%'
        je .named
        cmp al, CR
        jne .look
        mov si, bx
        ret
.named: save si, di
        mov byte [si - 1], '='
        mov si, bx
        call find_variable
        restore si, di
        jc .done
        push ds
        mov ds, [psp.environment]
.value: mov al, [bx]
        inc bx
        test al, al
        jz .added
        call add_to_line
        jmp .value
.added: pop ds
        ret

; Moves SI to the end of the word that it is in. Keeps all but AL.
skip_word:
        mov al, [si]
        cmp al, CR
        je .done
        call is_blank
        je .done
        inc si
        jmp skip_word
.done:  ret

shift_command:
        cmp byte [in_batch], 0
        je do_nothing
        mov si, batch_words
        mov di, si
        call skip_blanks
        call skip_word
        jmp copy_line

; Eight characters of a label count.
goto_command:
        cmp byte [in_batch], 0
        je do_nothing
        mov di, target
        call .take_label
        call rewind_batch
        call open_batch
.next:  call fetch_line
        jc .missing
        call skip_blanks
        cmp al, ':'
        jne .next
        mov di, source
        call .take_label
        mov si, source
        mov di, target
        mov cx, STEM_SIZE
        repe cmpsb
        jne .next
        ret
.missing:
        mov byte [in_batch], 0
        complain "Label not found"
.take_label:
        call skip_blanks
        cmp al, ':'
        jne .start
        inc si
.start: mov cx, STEM_SIZE
.character:
        mov al, [si]
        cmp al, ' '
        ja .letter
        mov al, 0
        dec si
.letter:
        inc si
        call upper_case
        stosb
        loop .character
        ret

; IF [NOT] ERRORLEVEL N, EXIST FILE or A==B, and then a command.
if_command:
        xor bp, bp                      ; 1 after NOT
        call match_inline
        db "NOT", 0
        jne .condition
        inc bp
.condition:
        if_word "ERRORLEVEL", .level
        if_word "EXIST", .exists
        call skip_blanks
        mov bx, si
        call skip_word
        mov cx, si
        sub cx, bx
        call skip_blanks
        mov di, si
        call skip_word
        mov ax, si
        sub ax, di
        cmp ax, cx
        jne .compared
        xchg si, bx
        repe cmpsb
        mov si, bx
.compared:
        stc
        jne .decide
        clc
        jmp .decide
.level: call skip_blanks
        call read_number
        cmp [error_level], al
        jmp .decide
.exists:
        call take_source
        call first_file
.decide:
        adc bp, 0                       ; carry means false
        test bp, 1
        jz run_command
        ret

; FOR %V IN (WORDS) DO COMMAND. A word with wildcards stands for the files that it matches.
for_command:
        cmp byte [in_for], 0
        jne bad_parameter
        inc byte [in_for]
        call skip_blanks
        mov di, for_text
        call copy_line
        mov si, for_text
        cmp byte [si], '%'
        jne bad_parameter
        call skip_word
        if_word "IN", .set
        jmp bad_parameter
.set:   call skip_blanks
        cmp al, '('
        jne bad_parameter
        inc si
        push si
.close: lodsb
        cmp al, CR
        je bad_parameter
        cmp al, ')'
        jne .close
        mov byte [si - 1], CR
        call match_inline
        db "DO", 0
        jne bad_parameter
        mov [.body], si
        pop si
.word:  mov di, source
        push si
        call take_word
        pop bx
        jz do_nothing
        push si
        mov si, source
        mov ah, '*'
        call contains
        je .files
        mov ah, '?'
        call contains
        je .files
        call .run
        jmp .done
.files: call .use_match
        mov dx, source
        xor cx, cx
        dos FIND_FIRST
.file:  jc .done
        mov si, bx
        mov di, source
        call take_word
        mov si, source
        call last_part
        mov si, for_match + found.name
        call copy_text
        push bx
        call .run
        pop bx
        call .use_match
        dos FIND_NEXT
        jmp .file
.done:  pop si
        jmp .word
.use_match:
        mov dx, for_match
        dos SET_DTA
        ret

; Runs the command with `source` in place of the variable.
.run:   mov si, [.body]
        mov di, command
.character:
        cmp di, command + TAIL_SIZE - 1
        jae bad_parameter
        mov ax, [si]
        cmp ax, [for_text]
        jne .copy
        lodsw
        push si
        mov si, source
        call copy_text                  ; any excess runs into for_text, and the check above ends it
        pop si
        jmp .character
.copy:  movsb
        cmp al, CR
        jne .character
        mov si, command
        jmp run_command
.body:  dw 0

echo_command:
        push si
        call skip_blanks
        jz .show
        call take_switch
        jc .text
        call skip_blanks
        jnz .text
        pop si
        xor bl, 1
        mov [echo_off], bl
        ret
.text:  pop si
        inc si
        jmp print_rest
.show:  pop si
        say "ECHO"
        mov al, [echo_off]
        xor al, 1
        jmp show_switch

pause_command:
        say "Press a key to go on"
        dos FLUSH_AND_READ, READ_QUIETLY
        test al, al
        jnz new_line
        dos READ_QUIETLY
        jmp new_line
