; The functions that work on handles. A process's table gives each handle the number of a file.

; ES:DI = the current process's table of handles, and AX = its length.
handle_table:
        mov es, [current_psp]
        mov ax, [es:psp.handle_count]
        les di, [es:psp.handle_table]
        ret

; SI = the file of handle BX, and ES:DI = the handle's place in the table. Carry if it is not open.
look_up_handle:
        call handle_table
        cmp bx, ax
        jae no_file
        add di, bx
        mov al, [es:di]

; SI = file number AL. Carry if it is not open.
numbered_file:
        cmp al, FILE_COUNT
        jae no_file
        mov ah, file_size
        mul ah
        add ax, files
        mov si, ax
        cmp byte [si + file.users], 1
        ret
no_file:
        stc
        ret

; As look_up_handle, but it fails.
handle_file:
        call look_up_handle
        jc bad_handle
        ret
bad_handle:
        raise BAD_HANDLE

; BX = the lowest free handle, and ES:DI = its place. Keeps CX.
free_handle:
        push cx
        call handle_table
        mov bx, di
        mov cx, ax
        mov al, CLOSED
        repne scasb
        pop cx
        jne too_many_files
        dec di
        sub bx, di
        neg bx
        ret
too_many_files:
        raise TOO_MANY_FILES

; SI = a free file and DL = its number, if there is a free handle for it too.
free_file:
        call free_handle
        mov dl, 0
.next:  mov al, dl
        call numbered_file
        jc .done
        inc dx
        cmp dl, FILE_COUNT
        jb .next
        jmp too_many_files
.done:  ret

; 3Dh.
open_handle:
        and al, ACCESS_BITS
        cmp al, FOR_BOTH
        jbe .follow
        raise BAD_ACCESS
.follow:
        call follow_caller
        call searches_widely
        jz file_not_found
        call free_file
        mov byte [search_attributes], ANY_ENTRY
        call open_file
        mov al, [bp + caller.al]
        test al, ACCESS_BITS
        jz give_handle
        test byte [si + file.attributes], READ_ONLY
        jnz access_denied

; Returns a handle for file SI, whose number is DL, in the mode AL.
give_handle:
        mov [si + file.mode], al
give_another_handle:
        call free_handle
        mov [es:di], dl
        inc byte [si + file.users]
        mov ax, bx
        jmp return_ax

; 5Ah: adds a name that is not in use to the directory at DS:DX, and creates that file.
create_temporary:
        mov di, dx
        mov al, '\'
.end:   cmp byte [es:di], 0
        je .slash
        mov al, [es:di]
        inc di
        jmp .end
.slash: call is_slash
        je .name
        cmp al, ':'
        je .name
        mov al, '\'
        stosb
.name:  save di, es
        inc word [temporary_number]
        mov dx, [temporary_number]
        mov bl, STEM_SIZE
.letter:
        mov al, dl
        and al, 3
        add al, 'A'
        stosb
        shr dx, 1
        shr dx, 1
        dec bl
        jnz .letter
        mov al, 0
        stosb
        call follow_caller
        call find_exactly
        restore di, es
        jnc .name

; 5Bh.
create_new:
        call follow_caller
        call find_exactly
        jc create_handle
        raise FILE_EXISTS

; 3Ch.
create_handle:
        call follow_caller
        call free_file
        call create_file
        mov al, FOR_BOTH
        jmp give_handle

; 3Eh.
close_handle:
        call handle_file

; Closes the handle at ES:DI, whose file is SI. Changes DI.
release_handle:
        mov byte [es:di], CLOSED
        dec byte [si + file.users]

; As commit_file, with the time of closing.
settle_file:
        test byte [si + file.flags], IS_DEVICE | UNCHANGED
        jnz .done
        cmp byte [si + file.keeps_time], 0
        jne commit_file
        call stamp_file
        jmp commit_file
.done:  ret

; 68h.
commit_handle:
        call handle_file
        jmp settle_file

; 3Fh.
read_handle:
        mov dl, FOR_WRITING
        call prepare_transfer
        call read_file
        mov ax, cx
        jmp return_ax

; 40h.
write_handle:
        mov dl, FOR_READING
        call prepare_transfer
        call write_file
        mov ax, cx
        jmp return_ax

; SI = the file of handle BX, unless its mode is DL, and ES:DI = the caller's memory.
prepare_transfer:
        call handle_file
        mov al, [si + file.mode]
        and al, ACCESS_BITS
        cmp al, dl
        je access_denied
        mov es, [bp + caller.ds]
        mov di, [bp + caller.dx]
        ret

; 42h: moves by CX:DX from the origin AL. DX:AX = the new position.
seek_handle:
        call handle_file
        mov al, [bp + caller.al]
        cmp al, FROM_END
        ja bad_function
        test byte [si + file.flags], IS_DEVICE
        jz .file
        xor cx, cx
        xor dx, dx
        jmp .store
.file:  lea bx, [si + file.position]
        cmp al, FROM_HERE
        jb .store
        je .add
        lea bx, [si + file.size]
.add:   add dx, [bx]
        adc cx, [bx + 2]
.store: mov [si + file.position], dx
        mov [si + file.position + 2], cx
        mov [bp + caller.dx], cx
        mov ax, dx
        jmp return_ax

; 45h.
duplicate_handle:
        call handle_file
        mov dl, [es:di]
        jmp give_another_handle

; 46h: makes handle CX another for the file of handle BX.
redirect_handle:
        call handle_file
        mov dl, [es:di]
        call handle_table
        cmp cx, ax
        jae bad_handle
        inc byte [si + file.users]
        mov bx, cx
        call look_up_handle
        jc .store
        push di
        call release_handle
        pop di
.store: mov [es:di], dl
        ret

; 57h: gets the time in CX and the date in DX, or with AL = 1 sets them.
file_time:
        call handle_file
        cmp byte [bp + caller.al], 1
        ja bad_function
        je .set
        mov ax, [si + file.time]
        mov [bp + caller.cx], ax
        mov ax, [si + file.date]
        mov [bp + caller.dx], ax
        ret
.set:   mov [si + file.time], cx
        mov [si + file.date], dx
        test byte [si + file.flags], IS_DEVICE
        jnz .done
        mov byte [si + file.keeps_time], 1
        and byte [si + file.flags], ~UNCHANGED
.done:  ret

; 67h: there are no more files than a process has handles already.
set_handle_count:
        cmp bx, HANDLES
        ja unsupported
        ret
