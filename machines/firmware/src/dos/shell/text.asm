; Printing, and taking a command's words apart.

; Keeps every register.
print_char:
        save ax, dx
        mov dl, al
        dos WRITE_CHARACTER
        restore ax, dx
        ret

; Prints the text at SI, which ends with a zero, and moves SI past that. Keeps the rest but AL.
print_text:
        lodsb
        test al, al
        jz .done
        call print_char
        jmp print_text
.done:  ret

; Prints the text that follows the call. Keeps every register.
print_inline:
        save ax, si, bp
        mov bp, sp
        mov si, [bp + 6]
        call print_text
        mov [bp + 6], si
        restore ax, si, bp
        ret

; Keeps every register.
new_line:
        say CR, LF
        ret

; The reason goes to the screen, wherever the command's output was going.
complain_inline:
        call end_redirection
        pop si
        call print_text
        call new_line
        jmp next_line

; Prints the text at SI up to its CR.
print_rest:
        lodsb
        cmp al, CR
        je new_line
        call print_char
        jmp print_rest

; Prints AL as two digits. Keeps all but AX.
print_two_digits:
        aam
        add ax, "00"
        xchg al, ah
        call print_char
        mov al, ah
        jmp print_char

; Prints DX:AX in at least CX columns. Keeps SI, DI and BP.
print_number:
        mov bx, 10
        push bx                         ; no digit, so it marks the end
.divide:
        push cx
        mov cx, ax
        mov ax, dx
        xor dx, dx
        div bx
        xchg ax, cx
        div bx
        xchg dx, cx
        mov [.digit], cx
        pop cx
        push word [.digit]
        dec cx
        test ax, ax
        jnz .divide
        test dx, dx
        jnz .divide
        call print_spaces
.next:  pop ax
        cmp ax, bx
        je print_spaces.done
        add al, '0'
        call print_char
        jmp .next
.digit: dw 0

; Prints CX spaces, if that is above zero. Keeps all but CX.
print_spaces:
        dec cx
        js .done
        say " "
        jmp print_spaces
.done:  ret

; AX = the decimal number at SI, which moves past it and the mark after it. Keeps CX, DX and DI.
read_number:
        push dx
        xor bx, bx
.next:  mov al, [si]
        cmp al, CR
        je .done
        inc si
        sub al, '0'
        cmp al, 10
        jae .done
        cbw
        xchg ax, bx
        mov dx, 10
        mul dx
        add bx, ax
        jmp .next
.done:  mov ax, bx
        pop dx
        ret

; Keeps all but AL.
upper_case:
        cmp al, 'a'
        jb .done
        cmp al, 'z'
        ja .done
        sub al, 'a' - 'A'
.done:  ret

; Zero flag if AL parts two words. Keeps every register.
is_blank:
        cmp al, ' '
        je .done
        cmp al, TAB
        je .done
        cmp al, ','
        je .done
        cmp al, ';'
        je .done
        cmp al, '='
.done:  ret

; Moves SI to the next word, and AL = its first character. Zero flag if the line ends instead.
; Keeps the rest.
skip_blanks:
        lodsb
        call is_blank
        je skip_blanks
        dec si
        cmp al, CR
        ret

; Copies the next word to the path buffer at DI, with a final zero at which it leaves DI. Zero flag
; if there is none. A slash starts a new word. Keeps BX and DX.
take_word:
        call skip_blanks
        mov byte [di], 0
        jz .done
        mov cx, PATH_SIZE - 1
.next:  movsb
        mov al, [si]
        cmp al, CR
        je .end
        cmp al, '/'
        je .end
        call is_blank
        loopne .next
.end:   mov byte [di], 0
        test si, si
.done:  ret

; As take_word, but it passes over options such as /W.
take_path:
        push di
        call take_word
        pop cx
        jz .done
        xchg di, cx
        cmp byte [di], '/'
        je take_path
        mov di, cx
.done:  ret

; Takes a path that must be there into `source`, and DX = that.
take_source:
        mov di, source
        mov dx, di
        call take_path
        jz bad_parameter
        ret

bad_parameter:
        complain "Invalid parameter"

; Zero flag if the next word is the one at DI, which is in capitals, and then SI moves past it.
; DI moves past its final zero. Keeps BX, CX and DX.
match_word:
        call skip_blanks
        push si
.next:  lodsb
        call upper_case
        cmp byte [di], 0
        je .ended
        scasb
        je .next
        dec di
.differs:
        pop si
.skip:  mov al, 0
        scasb
        jne .skip
        test si, si
        ret
.ended: cmp al, CR
        je .same
        cmp al, '.'
        je .same
        cmp al, '\'
        je .same
        cmp al, '/'
        je .same
        cmp al, '('
        je .same
        call is_blank
        jne .differs
.same:  pop ax
        dec si
        inc di
        cmp al, al
        ret

; As match_word, for the word that follows the call.
match_inline:
        pop di
        call match_word
        jmp di

%macro if_word 2
        call match_inline
        db %1, 0
        je %2
%endmacro

; Copies the text at SI to DI up to its CR, and leaves both after that.
copy_line:
        lodsb
        stosb
        cmp al, CR
        jne copy_line
        ret

; Copies the text at SI to DI up to its zero, and leaves DI at that. Keeps BX, CX and DX.
copy_text:
        lodsb
        stosb
        test al, al
        jnz copy_text
        dec di
        ret

; DI = the last part of the path at SI. Keeps BX, CX and DX.
last_part:
        mov di, si
.next:  lodsb
        call ends_directory
        je last_part
        test al, al
        jnz .next
        ret

; Zero flag if a name can follow AL in a path.
ends_directory:
        cmp al, '\'
        je .done
        cmp al, ':'
.done:  ret

; Zero flag if the text at SI holds the character AH. Keeps all but AL.
contains:
        push si
.next:  lodsb
        cmp al, ah
        je .done
        cmp al, 0
        jne .next
        test si, si
.done:  pop si
        ret
