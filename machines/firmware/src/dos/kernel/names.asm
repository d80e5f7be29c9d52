; File names: from text to the eleven characters of a directory, and back.

; More options of function 29h.
KEEP_DRIVE     equ 0x02
KEEP_STEM      equ 0x04
KEEP_EXTENSION equ 0x08

separators:  db ":;,=+"
SEPARATOR_COUNT equ $ - separators
             db '."/\[]<>|'
DELIMITER_COUNT equ $ - separators

; Keeps AH.
upper_case:
        cmp al, 'a'
        jb .done
        cmp al, 'z'
        ja .done
        sub al, 'a' - 'A'
.done:  ret

; Zero flag if AL cannot be part of a name. A space can, unless AH is a space. Keeps AX.
is_delimiter:
        cmp al, ah
        jbe .yes
        push cx
        mov cx, DELIMITER_COUNT
.among: save di, es
        push cs
        pop es
        mov di, separators
        repne scasb
        restore di, es
        pop cx
        ret
.yes:   cmp al, al
        ret

is_separator:
        push cx
        mov cx, SEPARATOR_COUNT
        jmp is_delimiter.among

; Zero flag if AL is either kind of slash. Keeps AX.
is_slash:
        cmp al, '\'
        je .done
        cmp al, '/'
.done:  ret

; Fills the field of CX characters at ES:DI from the text at DS:SI, and moves both on. What does
; not fit is dropped. AH is as for is_delimiter, and is kept. Changes CX.
parse_field:
        mov al, [si]
        call is_delimiter
        jz .pad
        inc si
        jcxz parse_field
        cmp al, '*'
        je .star
        call upper_case
        stosb
        dec cx
        jmp parse_field
.star:  mov al, '?'
        rep stosb
        jmp parse_field
.pad:   mov al, ' '
        rep stosb
        ret

; Zero flag if search_name has a wildcard.
searches_widely:
        save cx, di, es
        push ds
        pop es
        mov di, search_name
        mov al, '?'
        mov cx, NAME_SIZE
        repne scasb
        restore cx, di, es
        ret

; Writes the name at SI to ES:DI as text with a final zero, and leaves DI at the zero.
format_name:
        save bx, cx, si
        mov bx, STEM_SIZE
        call .field
        cmp byte [si], ' '
        je .end
        mov al, '.'
        stosb
        mov bx, EXTENSION_SIZE
        call .field
.end:   mov byte [es:di], 0
        restore bx, cx, si
        ret
.field: lea ax, [si + bx]
.trim:  cmp byte [si + bx - 1], ' '
        jne .copy
        dec bx
        jnz .trim
.copy:  mov cx, bx
        rep movsb
        mov si, ax
        ret

; Copies the name at SI to DI, both in the kernel. Keeps AX.
copy_name:
        save cx, si, di, es
        push ds
        pop es
        mov cx, NAME_SIZE
        rep movsb
        restore cx, si, di, es
        ret

; 29h: parses the text at DS:SI into the FCB at ES:DI. AL = 1 for wildcards, FFh for a bad drive.
parse_name:
        mov bl, al
        mov bh, 0
        push es
        pop ds
        mov es, [bp + caller.es]
        call .skip_blanks
        test bl, SKIP_SEPARATORS
        jz .drive
        call is_separator
        jnz .drive
        inc si
        call .skip_blanks
.drive: mov ah, ' '
        call is_delimiter
        jz .no_drive
        cmp byte [si + 1], ':'
        jne .no_drive
        inc si
        inc si
        call upper_case
        sub al, 'A'
        cmp al, [cs:drive_count]
        jb .known
        dec bh
.known: inc al
        mov [es:di], al
        jmp .stem
.no_drive:
        test bl, KEEP_DRIVE
        jnz .stem
        mov byte [es:di], 0
.stem:  inc di
        mov cx, STEM_SIZE
        mov al, [si]
        call is_delimiter
        mov dl, KEEP_STEM
        call .field
        mov cx, EXTENSION_SIZE
        mov dl, KEEP_EXTENSION
        cmp byte [si], '.'
        jne .no_extension
        inc si
        call .parse
        jmp .end
.no_extension:
        call .absent
.end:   xor ax, ax
        stosw
        stosw
        mov [bp + caller.si], si
        mov al, bh
        jmp return_al
.parse: save cx, di
        call parse_field
        restore cx, dx
        xchg di, dx
        mov al, '?'
        repne scasb
        mov di, dx
        jne .plain
        or bh, 1
.plain: ret
.field: jnz .parse
.absent:
        test bl, dl
        jz parse_field.pad
        add di, cx
        ret
.skip_blanks:
        lodsb
        cmp al, ' '
        je .skip_blanks
        cmp al, TAB
        je .skip_blanks
        dec si
        ret
