; The functions that work on directories and their entries, by path.

CHANGEABLE equ READ_ONLY | HIDDEN | SYSTEM | ARCHIVE

; 39h.
make_directory:
        call follow_caller
        call check_new_name
        call find_device
        jnc access_denied
        call find_exactly
        jnc access_denied
        call spell_name
        cmp di, ROOT_END + PATH_LIMIT
        ja path_not_found
        call free_entry                 ; first, so that a full directory costs no cluster
        xor bx, bx
        call add_directory_cluster
        push di
        mov di, held_entry
        mov al, DIRECTORY
        call fill_entry
        mov [di + entry.first], bx
        mov si, di
        pop di
        mov ax, ". "
        call .dots
        add di, entry_size
        mov ax, ".."
        mov bx, [search_directory]
        call .dots
        call read_entry
        call copy_entry
        jmp write_changes
.dots:  call copy_entry
        mov [di + entry.first], bx
        push di
        push ds
        pop es
        stosw
        mov al, ' '
        mov cx, NAME_SIZE - 2
        rep stosb
        pop di
        ret

; 3Ah.
remove_directory:
        call follow_caller
        call find_exactly
        jc path_not_found
        test byte [di + entry.attributes], DIRECTORY
        jz path_not_found
        mov bx, [di + entry.first]
        mov si, [in_use]
        cmp bx, [si + drive.directory]
        jne .other
        raise IS_CURRENT
.other: cmp byte [di], '.'
        je access_denied
        save word [search_directory], word [search_index]
        mov [search_directory], bx
        mov word [search_index], 2      ; after the dots
        call read_entry
.look:  jc .empty
        cmp byte [di], NEVER_USED
        je .empty
        cmp byte [di], DELETED
        jne access_denied
        call step_entry
        jmp .look
.empty: restore word [search_directory], word [search_index]
        call read_entry
        call delete_entry
        jmp flush_buffers

; 3Bh.
change_directory:
        call follow_caller
        cmp byte [search_name], ' '
        je .enter
        call enter_directory
.enter: mov di, [in_use]
        mov ax, [search_directory]
        mov [di + drive.directory], ax
        add di, drive.path
        push ds
        pop es
        mov si, ROOT_END
        cmp byte [si], 0
        je copy_text
        inc si
        jmp copy_text

; 47h: spells drive DL's current directory at DS:SI.
get_directory:
        mov di, si
        mov al, dl
        call open_drive
        add si, drive.path
        call copy_text
        mov ax, 0x0100                  ; as DOS leaves it
        jmp return_ax

; 41h.
delete_file:
        call find_caller
        test byte [di + entry.attributes], READ_ONLY | DIRECTORY
        jnz access_denied
        call delete_entry
        jmp flush_buffers

; 43h: gets the attributes in CX, or with AL = 1 sets them.
file_attributes:
        cmp al, 1
        ja bad_function
        call find_caller
        mov al, [di + entry.attributes]
        cmp byte [bp + caller.al], 0
        jne .set
        mov ah, 0
        mov [bp + caller.cx], ax
        jmp return_ax
.set:   test cl, ~CHANGEABLE
        jnz access_denied
        and al, ~CHANGEABLE
        or al, cl
        mov [di + entry.attributes], al

; Writes the buffer last asked for, which has been changed, and all other changes.
write_changes:
        call mark_dirty
        jmp flush_buffers

; 56h: renames DS:DX to ES:DI. A file may move to another directory of its disk.
rename_file:
        call find_caller
        cmp byte [di], '.'
        je access_denied
        call hold_entry
        mov cx, [search_directory]
        mov dx, [search_index]
        push word [in_use]
        mov es, [bp + caller.es]
        mov bx, [bp + caller.di]
        call follow_path
        pop ax
        cmp ax, [in_use]
        je .same_drive
        raise OTHER_DRIVE
.same_drive:
        call check_new_name
        call find_device
        jnc access_denied
        call find_exactly
        jnc access_denied
        cmp cx, [search_directory]
        jne .move
        mov [search_index], dx
        call read_entry
        call name_entry
        jmp write_changes
.move:  test byte [held_entry + entry.attributes], DIRECTORY
        jnz access_denied
        call free_entry
        mov si, held_entry
        call copy_entry
        call name_entry
        call mark_dirty
        mov [search_directory], cx
        mov [search_index], dx
        call read_entry
        mov byte [di], DELETED
        jmp write_changes

; 4Eh: finds the first entry for the path DS:DX and the attributes CL.
find_first:
        call follow_caller
        mov [search_attributes], cl
        call search_first
        jmp give_found

; 4Fh: goes on from what the last search left at the transfer address.
find_next:
        les bx, [transfer_address]
        mov al, [es:bx + found.drive]
        inc ax
        call numbered_drive
        jc no_more_files
        inc ax
        call open_drive
        mov al, [es:bx + found.wanted]
        mov [search_attributes], al
        mov ax, [es:bx + found.index]
        mov [search_index], ax
        mov ax, [es:bx + found.directory]
        mov [search_directory], ax
        cmp ax, [si + drive.last_cluster]
        ja no_more_files
        lea si, [bx + found.pattern]
        mov di, search_name
        mov cx, NAME_SIZE
        call swap_segments
        rep movsb
        call swap_segments
        call search_next

; Saves the search at the transfer address with, unless carry is set, what it found.
give_found:
        pushf
        les di, [transfer_address]
        mov si, [in_use]
        mov al, [search_attributes]
        mov ah, [si + drive.number]
        stosw
        mov si, search_name
        mov cx, NAME_SIZE
        rep movsb
        mov ax, [search_index]
        stosw
        add di, found.directory - found.index - 2
        mov ax, [search_directory]
        stosw
        popf
        jc no_more_files
        mov al, [held_entry + entry.attributes]
        stosb
        mov si, held_entry + entry.time
        movsw
        movsw
        lodsw
        movsw
        movsw
        mov si, held_entry
        call format_name
        xor ax, ax
        jmp return_ax

no_more_files:
        raise NO_MORE_FILES
