; DIR, TYPE, DEL, REN and the commands for drives and directories.

every_file: db "*.*", 0

; AL = the current drive's letter. Keeps all but AX.
drive_letter:
        dos GET_DRIVE
        add al, 'A'
        ret

change_drive:
        mov al, [si]
        call upper_case
        sub al, 'A'
        mov dl, al
        dos SELECT_DRIVE
        cmp dl, al
        jae bad_drive
        ret

; Prints the current directory of the drive whose letter is AL. Keeps BX.
print_directory:
        mov dl, al
        sub dl, 'A' - 1
        mov si, target
        mov [si], al
        mov word [si + 1], ":\"
        add si, 3
        dos GET_DIRECTORY
        jc file_error
        mov si, target
        jmp print_text

cd_command:
        mov di, source
        mov dx, di
        call take_path
        jz .here
        cmp word [source + 1], ':'
        je .there
        mov ah, CHANGE_DIRECTORY
        jmp call_on_path
.here:  call drive_letter
        jmp .show
.there: mov al, [source]
        call upper_case
.show:  call print_directory
        jmp new_line

md_command:
        call take_source
        mov ah, MAKE_DIRECTORY
        jmp call_on_path

rd_command:
        call take_source
        mov ah, REMOVE_DIRECTORY

; Calls function AH, and gives up the command if it fails.
call_on_path:
        int 0x21
        jc file_error
        ret

; If the path at DX, which ends at DI, is a drive or a directory, makes it stand for every file
; there. Keeps DX and SI.
widen_directory:
        push si
        cmp di, dx
        je .widen
        mov al, [di - 1]
        call ends_directory
        je .widen
        cmp al, '.'                     ; the root has no entry for "."
        jne .ask
        dec di
        cmp di, dx
        je .widen
        inc di
.ask:   dos ATTRIBUTES, 0
        jc .done
        test cl, DIRECTORY
        jz .done
        mov al, '\'
        stosb
.widen: mov si, every_file
        call copy_text
.done:  pop si
        ret

; Finds the first file for the path at DX, in `match`. Carry if there is none. Keeps SI and BP.
first_file:
        xor cx, cx
first_entry:
        push dx
        mov dx, match
        dos SET_DTA
        pop dx
        dos FIND_FIRST
        ret

; Calls the routine BP for each file that `source` matches, with its path in `source` and DX.
for_each_file:
        mov word [file_count], 0
        mov dx, source
        call first_file
        jc file_error
.next:  mov si, source
        mov dx, si
        call last_part
        mov si, match + found.name
        call copy_text
        push bp
        call bp
        pop bp
        inc word [file_count]
        dos FIND_NEXT
        jnc .next
        ret

del_command:
        call take_source
        call widen_directory
        mov bp, .delete
        jmp for_each_file
.delete:
        mov ah, DELETE
        jmp call_on_path

ren_command:
        call take_source
        mov di, target
        call take_path
        jz bad_parameter
        call take_pattern
        mov bp, .rename
        jmp for_each_file
.rename:
        mov si, source
        mov di, target
        call copy_text
        call apply_pattern
        mov dx, source
        mov di, target
        mov ah, RENAME
        jmp call_on_path

; Keeps the last part of `target` as the pattern for new names.
take_pattern:
        mov si, target
        call last_part
        mov si, di
        mov di, psp.fcb1
        dos PARSE_NAME, 0
        ret

; Replaces the last part of `target` by the pattern, with the matched name's characters for its
; wildcards.
apply_pattern:
        mov si, match + found.name
        mov di, psp.fcb2
        dos PARSE_NAME, 0
        mov si, target
        call last_part
        mov bx, fcb.name
.next:  mov al, [psp.fcb1 + bx]
        cmp al, '?'
        jne .known
        mov al, [psp.fcb2 + bx]
.known: cmp al, ' '
        je .skipped
        stosb
.skipped:
        cmp bx, STEM_SIZE
        jne .on
        mov al, '.'
        stosb
.on:    inc bx
        cmp bx, NAME_SIZE
        jbe .next
        mov byte [di], 0
        ret

type_command:
        call take_source
        mov ax, OPEN << 8 | FOR_READING
        call call_on_path
        mov bx, ax
.read:  mov dx, source
        mov si, dx
        mov cx, 2 * PATH_SIZE           ; `target` follows, and is free too
        dos READ
        jc .done
        mov cx, ax
        jcxz .done
.next:  lodsb
        cmp al, CTRL_Z
        je .done
        call print_char
        loop .next
        jmp .read
.done:  ret

; A row fits in 40 columns.
dir_command:
        mov di, source
        mov dx, di
        call take_path
        call widen_directory
        push di
        mov si, dx
        call last_part
        mov si, di
        pop di
        mov ah, '.'
        call contains
        je .search
        mov si, every_file + 1
        call copy_text
.search:
        mov cx, DIRECTORY
        call first_entry
        jc file_error
        xor bp, bp
.next:  call print_entry
        inc bp
        dos FIND_NEXT
        jnc .next
        mov ax, bp
        call print_file_count
        mov dl, 0
        cmp byte [source + 1], ':'
        jne .space
        mov dl, [source]
        and dl, 0x1F
.space: dos FREE_SPACE
        mul cx
        mul bx
        mov cx, 10
        call print_number
        say " bytes free", CR, LF
        ret

print_file_count:
        xor dx, dx
        mov cx, 6
        call print_number
        say " file(s)"
        ret

; Keeps BP.
print_entry:
        mov si, match + found.name
        mov cx, STEM_SIZE + 1
        cmp byte [si], '.'
        je .ending
.stem:  mov al, [si]
        test al, al
        jz .pad
        inc si
        cmp al, '.'
        je .pad
        call print_char
        loop .stem
.pad:   call print_spaces
        xor cx, cx
.ending:
        add cx, EXTENSION_SIZE
.character:
        lodsb
        test al, al
        jz .size
        call print_char
        loop .character
.size:  call print_spaces
        test byte [match + found.attributes], DIRECTORY
        jz .file
        say "    <DIR>"
        jmp .date
.file:  mov ax, [match + found.size]
        mov dx, [match + found.size + 2]
        mov cx, 9
        call print_number
.date:  say " "
        mov ax, [match + found.date]
        mov dl, al
        and dl, 31
        mov cl, 5
        shr ax, cl
        mov dh, al
        and dh, 15
        dec cx
        shr ax, cl
        add ax, FIRST_YEAR
        call print_date
        say " "
        mov ax, [match + found.time]
        mov cl, 3
        shr ax, cl
        shr al, 1
        shr al, 1
        mov cx, ax
        call print_time
        jmp new_line
