; File control blocks: the functions that work on names. An open FCB holds all that is known of its
; file, so a program may copy it, or never close it.

USUAL_RECORD equ 128
FCB_STATE    equ fcb.record - fcb.size  ; the bytes from its size on, which an open file shares

; ES:BX = the caller's FCB, after any extension. It sets search_attributes and is_extended.
locate_fcb:
        mov es, [bp + caller.ds]
        mov bx, [bp + caller.dx]
        xor ax, ax
        cmp byte [es:bx], EXTENDED_FCB
        jne .done
        add bx, EXTENSION_OF_FCB
        mov al, [es:bx - 1]
        inc ah
.done:  mov [search_attributes], al
        mov [is_extended], ah
        ret

; As locate_fcb, and starts a search for its name in its drive's current directory.
; Changes CX, SI and DI.
aim_at_fcb:
        call locate_fcb
        mov al, [es:bx + fcb.drive]
        call open_drive
        mov ax, [si + drive.directory]
        mov [search_directory], ax
        mov di, search_name

; Copies the name of the FCB at ES:BX to DI, in capitals. Changes CX, SI and DI.
take_fcb_name:
        lea si, [bx + fcb.name]
        mov cx, NAME_SIZE
.next:  es lodsb
        and al, 0x7F                    ; programs from CP/M keep marks in the top bits
        call upper_case
        mov [di], al
        inc di
        loop .next
        ret

; SI = scratch_file, made from the caller's open FCB, and ES:BX = that. Changes DI.
load_fcb:
        push cx
        call locate_fcb
        mov al, [es:bx + fcb.drive]
        call numbered_drive
        jc bad_handle
        mov cx, [si + drive.directory]
        mov [scratch_file + file.directory], cx
        inc ax
        mov [scratch_file + file.drive], al
        mov byte [scratch_file + file.keeps_time], 0
        mov di, scratch_file + file.name
        call take_fcb_name
        lea si, [bx + fcb.size]
        mov di, scratch_file + file.size
        mov cx, FCB_STATE / 2
        call swap_segments
        rep movsw
        call swap_segments
        cmp byte [scratch_file + file.mark], OPENED
        jne bad_handle
        test byte [scratch_file + file.flags], IS_DEVICE
        jz .done
        mov si, scratch_file + file.name
        mov di, search_name
        call copy_name
        push bx
        call find_device                ; an FCB's own pointer could be anything
        jc bad_handle
        mov [scratch_file + file.device], bx
        pop bx
.done:  mov si, scratch_file
        pop cx
        ret

; Puts what scratch_file knows back in the FCB at ES:BX. Keeps AX.
store_fcb:
        save cx, si, di
        mov si, scratch_file + file.size
        lea di, [bx + fcb.size]
        mov cx, FCB_STATE / 2
        rep movsw
        restore cx, si, di
        ret

; 0Fh.
fcb_open:
        call aim_at_fcb
        mov si, scratch_file
        or byte [search_attributes], ANY_FILE
        call open_file
        jmp fill_fcb

; 16h.
fcb_create:
        call aim_at_fcb
        mov si, scratch_file
        mov cl, [search_attributes]
        call create_file
fill_fcb:
        call locate_fcb
        mov di, bx
        add si, file.drive
        mov cx, 1 + NAME_SIZE
        rep movsb
        mov word [es:bx + fcb.block], 0
        mov word [es:bx + fcb.record_size], USUAL_RECORD
        call store_fcb
        jmp return_zero

; 10h.
fcb_close:
        call load_fcb
        call commit_file
        jc file_not_found
        call store_fcb
        jmp return_zero

; 11h and 12h: leave an FCB for each match at the transfer address. The caller's FCB keeps the place.
fcb_find_first:
        call aim_at_fcb
        call search_first
        jmp give_found_fcb
fcb_find_next:
        call aim_at_fcb
        cmp byte [search_attributes], VOLUME_LABEL
        jne .resume
        mov word [search_directory], 0
.resume:
        mov ax, [es:bx + fcb.block]
        mov [search_index], ax
        call search_next
give_found_fcb:
        pushf
        call locate_fcb
        mov ax, [search_index]
        mov [es:bx + fcb.block], ax
        popf
        jc no_more_files
        les di, [transfer_address]
        cmp byte [is_extended], 0
        je .plain
        mov ax, EXTENDED_FCB
        stosw
        mov al, 0
        stosw
        stosw
        mov al, [search_attributes]
        stosb
.plain: mov si, [in_use]
        mov al, [si + drive.number]
        inc ax
        stosb
        mov si, held_entry
        mov cx, entry_size
        rep movsb
        jmp return_zero

; 13h: deletes every file that matches and is not read-only.
fcb_delete:
        call aim_at_fcb
        and byte [search_attributes], ~DIRECTORY
        mov dl, 0
        call first_match
.next:  jc .done
        test byte [di + entry.attributes], READ_ONLY
        jnz .skip
        call delete_entry
        mov dl, 1
.skip:  call next_match
        jmp .next
.done:  call flush_buffers
        test dl, dl
        jz file_not_found
        jmp return_zero

; 17h: renames every file that matches. A wildcard in the new name keeps the old character.
fcb_rename:
        call aim_at_fcb
        call first_match
        jc file_not_found
.next:  cmp byte [di], '.'
        je .skip
        push word [search_index]
        call .new_name
        call check_new_name
        call find_device
        jnc access_denied
        call find_exactly
        jnc .taken
        pop word [search_index]
        call read_entry
        call name_entry
        call mark_dirty
        call aim_at_fcb
.skip:  call next_match
        jnc .next
        call flush_buffers
        jmp return_zero
.taken: call flush_buffers
        jmp access_denied
.new_name:
        lea si, [bx + FCB_NEW_NAME]
        xor bx, bx
.character:
        es lodsb
        call upper_case
        cmp al, '?'
        jne .store
        mov al, [di + bx]
.store: mov [search_name + bx], al
        inc bx
        cmp bx, NAME_SIZE
        jb .character
        ret
