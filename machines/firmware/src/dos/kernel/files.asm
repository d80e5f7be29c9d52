; Open files, for handles and FCBs alike. Throughout, SI = the file.

; Opens the device BX.
open_device:
        mov di, search_name
        call start_file
        mov [si + file.device], bx
        mov [si + file.device + 2], cs  ; PRINT finds a driver through an open FCB
        mov al, [bx + device.attributes]
        or al, IS_DEVICE | NOT_AT_END
        mov [si + file.flags], al
        jmp stamp_file

; Opens the file, or the device, that a search finds. Changes BX and DI.
open_file:
        call find_device
        jnc open_device
        call first_match
        jc file_not_found
        test byte [di + entry.attributes], DIRECTORY | VOLUME_LABEL
        jnz access_denied

; Opens entry DI.
open_entry:
        call hold_entry
        mov di, held_entry
        call start_file
        mov al, [di + entry.attributes]
        mov [si + file.attributes], al
        mov ax, [di + entry.time]
        mov [si + file.time], ax
        mov ax, [di + entry.date]
        mov [si + file.date], ax
        mov ax, [di + entry.first]
        mov [si + file.first], ax
        mov ax, [di + entry.size]
        mov [si + file.size], ax
        mov ax, [di + entry.size + 2]
        mov [si + file.size + 2], ax
        ret

; Clears the file, and gives it the name at DI and the place of the search.
start_file:
        save cx, di, es
        push ds
        pop es
        mov di, si
        mov cx, file_size
        mov al, 0
        rep stosb
        restore cx, di, es
        save si, di
        add si, file.name
        xchg si, di
        call copy_name
        mov si, [in_use]
        mov al, [si + drive.number]
        restore si, di
        mov ah, al
        inc al
        mov [si + file.drive], al
        or ah, UNCHANGED
        mov [si + file.flags], ah
        mov ax, [search_directory]
        mov [si + file.directory], ax
        mov byte [si + file.mark], OPENED
        ret

; Creates search_name with the attributes CL, or empties the file of that name, and opens it.
; Changes BX and DI.
create_file:
        call check_new_name
        test cl, VOLUME_LABEL
        jnz .label
        call find_device
        jnc open_device
        test cl, DIRECTORY
        jnz access_denied
        call find_exactly
        jc .new
        test byte [di + entry.attributes], READ_ONLY | DIRECTORY
        jnz access_denied
        call delete_entry
        call read_entry
        jmp .fill
.label: mov word [search_directory], 0
.new:   call free_entry
.fill:  mov al, cl
        and al, CHANGEABLE | VOLUME_LABEL
        or al, ARCHIVE
        call fill_entry
        call mark_dirty
        call open_entry
        jmp flush_buffers

stamp_file:
        push dx
        call time_stamp
        mov [si + file.time], ax
        mov [si + file.date], dx
        pop dx
        ret

; Puts the file's drive to use, trusting that the disk is the same.
use_file_drive:
        push si
        mov al, [si + file.drive]
        dec ax
        call drive_block
        mov [in_use], si
        pop si
        ret

; Brings the disk up to date with the file. Carry if the file's entry is no longer there.
; Changes DI.
commit_file:
        test byte [si + file.flags], IS_DEVICE | UNCHANGED
        jnz .done
        or byte [si + file.flags], UNCHANGED
        call use_file_drive
        mov ax, [si + file.directory]
        mov [search_directory], ax
        push si
        add si, file.name
        mov di, search_name
        call copy_name
        pop si
        call find_exactly
        jc .done
        test byte [di + entry.attributes], DIRECTORY
        stc
        jnz .done
        or byte [di + entry.attributes], ARCHIVE
        mov ax, [si + file.time]
        mov [di + entry.time], ax
        mov ax, [si + file.date]
        mov [di + entry.date], ax
        mov ax, [si + file.first]
        mov [di + entry.first], ax
        mov ax, [si + file.size]
        mov [di + entry.size], ax
        mov ax, [si + file.size + 2]
        mov [di + entry.size + 2], ax
        call write_changes
        clc
.done:  ret

; CX = the place in the chain of the cluster that holds byte DX:AX, or FFFFh if none could.
; Changes DX.
cluster_index:
        push si
        mov si, [in_use]
        mov cl, [si + drive.cluster_shift]
        mov ch, 0
        inc cx
        mov al, ah
        mov ah, dl
        mov dl, dh
.halve: shr dl, 1
        rcr ax, 1
        loop .halve
        test dl, dl
        jnz .beyond
        cmp ax, [si + drive.last_cluster]
        jb .done
.beyond:
        mov ax, NO_INDEX
.done:  mov cx, ax
        pop si
        ret

NO_INDEX equ 0xFFFF

; BX = the cluster at place CX of the file. Carry if the chain is shorter, and then BX is its last
; cluster, or 0.
seek_cluster:
        mov ax, [si + file.cluster]
        cmp cx, [si + file.index]
        jb .rewind
        call check_cluster
        jnc .start
.rewind:
        mov word [si + file.index], 0
        mov ax, [si + file.first]
        xor bx, bx
        call check_cluster
        jc .done
.start: mov bx, ax
.next:  cmp cx, [si + file.index]
        je .done
        call next_cluster
        jc .done
        inc word [si + file.index]
        jmp .next
.done:  mov [si + file.cluster], bx
        ret

; Makes the chain long enough to hold byte DX:AX. Carry if the disk fills first.
; Changes BX, CX and DX.
extend_file:
        call cluster_index
        cmp cx, NO_INDEX
        je .full
        call seek_cluster
        jnc .done
        save word [si + file.cluster], word [si + file.index]
        mov dx, [si + file.index]
        test bx, bx
        jnz .more
        call add_cluster
        jc .ended
        mov [si + file.first], bx
.more:  cmp dx, cx
        je .ended
        inc dx
        call add_cluster
        jnc .more
.ended: restore word [si + file.cluster], word [si + file.index]
.done:  ret
.full:  stc
        ret

; Makes the file end at its position. Carry if the disk is too full. Changes BX, CX and DX.
resize_file:
        mov ax, [si + file.position]
        mov dx, [si + file.position + 2]
        sub ax, 1
        sbb dx, 0
        jc .empty
        save ax, dx
        call extend_file
        restore ax, dx
        jc .done
        call cluster_index
        call seek_cluster
        call read_fat
        push ax
        mov ax, END_OF_CHAIN
        call write_fat
        pop ax
        jmp .free
.empty: xor ax, ax
        mov [si + file.cluster], ax
        xchg ax, [si + file.first]
.free:  call free_chain
        call end_at_position
        clc
.done:  ret

end_at_position:
        mov ax, [si + file.position]
        mov [si + file.size], ax
        mov ax, [si + file.position + 2]
        mov [si + file.size + 2], ax
        ret
