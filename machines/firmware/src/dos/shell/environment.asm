; The environment: SET, PATH and PROMPT.

ENVIRONMENT_ROOM equ 160                ; bytes beyond what the shell was given

path_name:   db "PATH="
prompt_name: db "PROMPT="
shell_name:  db "COMSPEC="

; Moves the environment to a block with room to grow.
take_environment:
        call environment_end
        lea bx, [di + ENVIRONMENT_ROOM + 15]
        and bl, 0xF0
        mov [environment_size], bx
        mov cl, 4
        shr bx, cl
        dos ALLOCATE
        jc .cramped
        mov es, ax
        xchg ax, [psp.environment]
        mov ds, ax
        mov cx, di
        xor si, si
        xor di, di
        rep movsb
        mov [es:di], cx
        mov es, ax
        dos FREE
        push cs
        pop ds
        jmp .done
.cramped:
        mov [environment_size], di
.done:  push cs
        pop es
        ret

; DI = the offset of the zero that ends the environment's list. Keeps BX, DX and SI.
environment_end:
        push es
        mov es, [psp.environment]
        xor di, di
        mov al, 0
        mov cx, -1
.next:  cmp [es:di], al
        je .done
        repne scasb
        jmp .next
.done:  pop es
        ret

; Looks for the variable named at SI, up to an equals sign. DX = the offset of its name and BX =
; that of its value, or carry. Keeps SI and BP.
find_variable:
        push es
        mov es, [psp.environment]
        xor di, di
.next:  cmp byte [es:di], 1
        jc .done
        mov dx, di
        mov bx, si
.compare:
        mov al, [bx]
        inc bx
        call upper_case
        scasb
        jne .skip
        cmp al, '='
        jne .compare
        mov bx, di
.done:  pop es
        ret
.skip:  dec di
        mov al, 0
        mov cx, -1
        repne scasb
        jmp .next

; Prints the text at offset BX of the environment as a line, and moves BX past it.
print_variable:
        call environment_char
        jz new_line
        call print_char
        jmp print_variable

; AL = the character at offset BX of the environment, which moves on. Zero flag if it is zero.
environment_char:
        push ds
        mov ds, [psp.environment]
        mov al, [bx]
        pop ds
        inc bx
        test al, al
        ret

set_command:
        call skip_blanks
        jz .list
        mov di, si
.look:  lodsb
        cmp al, CR
        je bad_parameter
        cmp al, '='
        jne .look
        xchg si, di
        jmp set_variable
.list:  xor bx, bx
.next:  call environment_char
        jz do_nothing
        dec bx
        call print_variable
        jmp .next

path_command:
        call skip_blanks
        mov di, si
        mov si, path_name
        jnz set_variable
        cmp byte [di - 1], ';'
        je set_variable
        call find_variable
        jc do_nothing
        mov bx, dx
        jmp print_variable

prompt_command:
        call skip_blanks
        mov di, si
        mov si, prompt_name

; Gives the variable named at SI the value at DI, or removes it if that is empty.
set_variable:
        mov bp, di
        call find_variable
        jc .add
        call environment_end
        lea cx, [di + 1]
.old:   call environment_char
        jnz .old
        save si, ds, es
        mov es, [psp.environment]
        mov ds, [psp.environment]
        mov si, bx
        mov di, dx
        sub cx, si
        rep movsb
        restore si, ds, es
.add:   cmp byte [bp], CR
        je do_nothing
        call environment_end
        mov dx, di
        mov bx, [environment_size]
        sub bx, 4                       ; for the zeros that end the value and the list, and a count
        mov es, [psp.environment]
.name:  lodsb
        call upper_case
        call .store
        cmp al, '='
        jne .name
        mov si, bp
.value: lodsb
        cmp al, CR
        je .end
        call .store
        jmp .value
.end:   xor ax, ax
        stosw
        stosw
        push cs
        pop es
        ret
.store: cmp di, bx
        jge .full
        stosb
        ret
.full:  mov di, dx
        mov byte [es:di], 0
        complain "Out of environment space"

; The prompt is the drive and a sign, or PROMPT with $P, $N, $G, $_ and $$ filled in.
show_prompt:
        call new_line
        mov si, prompt_name
        call find_variable
        jnc .next
        call drive_letter
        call print_char
        say ">"
        ret
.next:  call environment_char
        jz do_nothing
        cmp al, '$'
        jne .show
        call environment_char
        jz do_nothing
        call upper_case
        cmp al, 'P'
        je .directory
        cmp al, '_'
        je .line
        cmp al, 'N'
        jne .sign
        call drive_letter
        jmp .show
.sign:  cmp al, 'G'
        jne .show
        mov al, '>'
.show:  call print_char
        jmp .next
.line:  call new_line
        jmp .next
.directory:
        call drive_letter
        call print_directory
        jmp .next
