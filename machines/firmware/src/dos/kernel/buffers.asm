; The sector buffers, in a list from the most recently used to the least.

; DI = the data of sector DX:AX of the drive in use. It stays valid until another sector is asked
; for. Keeps AX.
read_buffer:
        call find_buffer
        jnc .done
        save bx, cx, si, di, es
        mov bx, di
        sub di, buffer.data
        mov si, [di + buffer.drive]
        mov word [di + buffer.drive], 0 ; it holds nothing if the read is abandoned
        push di
        push ds
        pop es
        mov cx, 1
        mov di, DISK_READ
        call transfer_sectors
        pop di
        mov [di + buffer.drive], si
        restore bx, cx, si, di, es
.done:  ret

; As read_buffer, but a sector that is not there yet is not read, and then carry is set.
find_buffer:
        save bx, si
        mov si, [in_use]
        mov bx, newest_buffer - buffer.next
.next:  mov di, [bx + buffer.next]
        cmp ax, [di + buffer.sector]
        jne .other
        cmp si, [di + buffer.drive]
        jne .other
        cmp dx, [di + buffer.sector + 2]
        je .promote
.other: cmp word [di + buffer.next], 0
        je .oldest
        mov bx, di
        jmp .next
.oldest:
        call write_buffer
        mov [di + buffer.drive], si
        mov [di + buffer.sector], ax
        mov [di + buffer.sector + 2], dx
        stc
.promote:
        mov si, [di + buffer.next]
        mov [bx + buffer.next], si
        mov si, [newest_buffer]
        mov [di + buffer.next], si
        mov [newest_buffer], di
        lea di, [di + buffer.data]
        restore bx, si
        ret

; DI = the least recently used buffer, emptied. Keeps AX.
spare_buffer:
        mov di, [newest_buffer]
.next:  cmp word [di + buffer.next], 0
        je empty_buffer
        mov di, [di + buffer.next]
        jmp .next

empty_buffer:
        call write_buffer
        mov word [di + buffer.drive], 0
        ret

; Notes that the buffer last asked for has been changed. Keeps AX.
mark_dirty:
        push bx
        mov bx, [newest_buffer]
        mov byte [bx + buffer.dirty], 1
        pop bx
        ret

; Writes buffer DI if it has been changed. A sector of the FAT goes to every copy. Keeps AX.
write_buffer:
        cmp byte [di + buffer.dirty], 0
        je .done
        save ax, bx, cx, dx, si, di, es
        mov byte [di + buffer.dirty], 0
        mov si, [di + buffer.drive]
        mov ax, [di + buffer.sector]
        mov dx, [di + buffer.sector + 2]
        lea bx, [di + buffer.data]
        push ds
        pop es
        mov cx, 1
        mov di, DISK_WRITE
.copy:  call transfer_sectors
        test dx, dx
        jnz .written
        add ax, [si + drive.fat_sectors]
        jc .written
        cmp ax, [si + drive.root]
        jb .copy
.written:
        restore ax, bx, cx, dx, si, di, es
.done:  ret

; Calls the routine %1 with DI = each buffer.
%macro for_each_buffer 1
        push di
        mov di, buffers
%%next: call %1
        add di, buffer_size
        cmp di, buffers + BUFFER_COUNT * buffer_size
        jb %%next
        pop di
%endmacro

; Keeps AX.
flush_buffers:
        for_each_buffer write_buffer
        ret

; Drops all that is known of the disk in drive SI. Keeps AX.
forget_drive:
        mov byte [si + drive.unread], 0xFF
        for_each_buffer .forget
        ret
.forget:
        cmp si, [di + buffer.drive]
        jne .done
        mov word [di + buffer.drive], 0
        mov byte [di + buffer.dirty], 0
.done:  ret

; AL is not zero if drive SI has changes that are not written yet.
has_dirty_buffers:
        mov al, 0
        for_each_buffer .look
        ret
.look:  cmp si, [di + buffer.drive]
        jne .done
        or al, [di + buffer.dirty]
.done:  ret

; Empties the buffers of CX sectors from DX:AX on drive SI, which are about to be moved without
; them. Keeps AX.
bypass_buffers:
        for_each_buffer .look
        ret
.look:  cmp si, [di + buffer.drive]
        jne .done
        save bx, si
        mov bx, [di + buffer.sector]
        mov si, [di + buffer.sector + 2]
        sub bx, ax
        sbb si, dx
        jnz .kept
        cmp bx, cx
        jae .kept
        call empty_buffer
.kept:  restore bx, si
.done:  ret
