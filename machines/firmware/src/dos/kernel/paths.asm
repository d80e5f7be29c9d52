; Paths. Following one puts its drive to use, and leaves search_directory at its last directory
; and search_name as its last part, which is blank if it ends with a slash. `path` then spells
; that directory from the root, as in "A:\ONE\TWO", and path_end points to its final zero.

ROOT_END equ path + 2                   ; the root is spelt "A:"

; Follows the caller's DS:DX. Keeps only CX, DX and BP.
follow_caller:
        mov es, [bp + caller.ds]
        mov bx, [bp + caller.dx]

; Follows the path at ES:BX. Keeps only CX, DX and BP.
follow_path:
        save cx, dx
        mov al, 0
        cmp byte [es:bx], 0
        je path_not_found
        cmp byte [es:bx + 1], ':'
        jne .drive
        mov al, [es:bx]
        inc bx
        inc bx
        call upper_case
        sub al, 'A' - 1
        jz path_not_found
        push ax
        call numbered_drive
        pop ax
        jc path_not_found
.drive: call open_drive
        mov al, [si + drive.number]
        add al, 'A'
        mov ah, ':'
        mov [path], ax
        mov di, ROOT_END
        mov word [search_directory], 0
        mov al, [es:bx]
        call is_slash
        je .spelt
        mov ax, [si + drive.directory]
        mov [search_directory], ax
        test ax, ax
        jz .spelt
        add si, drive.path
        mov al, '\'
.spell: mov [di], al
        inc di
        lodsb
        test al, al
        jnz .spell
.spelt: call end_path
.part:  mov al, [es:bx]
        inc bx
        call is_slash
        je .part
        dec bx
        call parse_part
        mov al, [es:bx]
        call is_slash
        jne .last
        call enter_directory
        jmp .part
.last:  cmp al, ':'                     ; as in "PRN:"
        jne .end
        mov al, [es:bx + 1]
.end:   test al, al
        jnz file_not_found
        restore cx, dx
        ret

end_path:
        mov byte [di], 0
        mov [path_end], di
        ret

; Parses the name at ES:BX into search_name, and moves BX on. Changes CX, SI and DI.
parse_part:
        mov si, bx
        mov di, search_name
        call swap_segments
        mov ah, ' ' - 1
        mov cx, STEM_SIZE
        cmp byte [si], '.'
        jne .stem
        movsb
        dec cx
        cmp byte [si], '.'
        jne .stem
        movsb
        dec cx
.stem:  call parse_field
        cmp byte [si], '.'
        jne .extension
        inc si
.extension:
        mov cx, EXTENSION_SIZE
        call parse_field
        mov bx, si
        jmp swap_segments

; Goes down, or up, to the directory search_name. Changes SI and DI.
enter_directory:
        cmp word [search_name], ". "
        je .done
        call find_exactly
        jc path_not_found
        test byte [di + entry.attributes], DIRECTORY
        jz path_not_found
        mov ax, [di + entry.first]
        mov [search_directory], ax
        cmp word [search_name], ".."
        je .up
        call spell_name
        cmp di, ROOT_END + PATH_LIMIT
        ja path_not_found
.done:  ret
.up:    mov di, [path_end]
.back:  cmp di, ROOT_END
        je end_path
        dec di
        cmp byte [di], '\'
        jne .back
        jmp end_path

; Adds search_name to `path`. DI = its end. Changes SI.
spell_name:
        push es
        push ds
        pop es
        mov di, [path_end]
        mov al, '\'
        stosb
        mov si, search_name
        call format_name
        pop es
        jmp end_path

; Follows the caller's path to an entry that exists. DI = it.
find_caller:
        call follow_caller
        call find_exactly
        jc file_not_found
        ret

; 60h: spells the path at DS:SI in full, at ES:DI.
true_name:
        mov bx, si
        call follow_path
        cmp byte [search_name], '.'
        jne .name
        call enter_directory
        cmp word [path_end], ROOT_END
        jne .copy
        mov word [ROOT_END], '\'
        jmp .copy
.name:  call spell_name
.copy:  mov si, path
        mov es, [bp + caller.es]
        mov di, [bp + caller.di]

; Copies the text at DS:SI to ES:DI with its final zero, and moves both on.
copy_text:
        lodsb
        stosb
        test al, al
        jnz copy_text
        ret
