; Reading and writing. Each routine moves CX bytes between file SI, at its position, and ES:DI,
; and sets CX to the number moved.

read_file:
        test byte [si + file.flags], IS_DEVICE
        jnz read_device
        save bx, dx
        call use_file_drive
        mov word [operation], DISK_READ
        mov ax, [si + file.size]
        mov dx, [si + file.size + 2]
        sub ax, [si + file.position]
        sbb dx, [si + file.position + 2]
        jb .nothing
        jnz move_bytes
        cmp cx, ax
        jbe move_bytes
        mov cx, ax
        jmp move_bytes
.nothing:
        xor cx, cx
        jmp move_bytes

; To write no bytes makes the file end at its position.
write_file:
        test byte [si + file.flags], IS_DEVICE
        jnz write_device
        save bx, dx
        call use_file_drive
        mov word [operation], DISK_WRITE
        test byte [si + file.flags], UNCHANGED
        jz .changed
        and byte [si + file.flags], ~UNCHANGED
        cmp byte [si + file.keeps_time], 0
        jne .changed
        call stamp_file
.changed:
        push cx
        jcxz .resize
        mov ax, cx
        dec ax
        xor dx, dx
        add ax, [si + file.position]
        adc dx, [si + file.position + 2]
        call extend_file
        pop cx
        jmp move_bytes
.resize:
        call resize_file
        pop cx

; The end of both, with BX and DX on the stack.
move_bytes:
        save cx, di, es
        mov [remaining], cx
        mov bx, di
        call normalise
        mov [memory_offset], bx
.next:  cmp word [remaining], 0
        je .done
        call position_sector
        jc .done
        mov di, [si + file.position]
        and di, SECTOR_SIZE - 1
        jnz .part
        cmp word [remaining], SECTOR_SIZE
        jb .part
        call move_whole_sectors
        jmp .moved
.part:  call move_part_of_sector
.moved: sub [remaining], cx
        add [si + file.position], cx
        adc word [si + file.position + 2], 0
        mov bx, cx
        and cx, 15
        add [memory_offset], cx
        call normalise
        mov ax, [si + file.size]
        mov dx, [si + file.size + 2]
        sub ax, [si + file.position]
        sbb dx, [si + file.position + 2]
        jae .next
        call end_at_position
        jmp .next
.done:  restore cx, di, es
        sub cx, [remaining]
        restore bx, dx
        ret

; DX:AX = the sector at the file's position, BX = its cluster, and CX = the sectors from there to
; the cluster's end. Carry if the chain is too short. Changes DI.
position_sector:
        mov ax, [si + file.position]
        mov dx, [si + file.position + 2]
        call cluster_index
        call seek_cluster
        jc .done
        mov di, [in_use]
        mov cl, [di + drive.cluster_mask]
        mov ch, 0
        mov di, [si + file.position + 1]
        shr di, 1
        and di, cx
        sub cx, di
        inc cx
        call cluster_sector
        add ax, di
        adc dx, 0
.done:  ret

; Moves whole sectors straight to or from memory, as far as the clusters lie side by side.
; CX = the bytes moved.
move_whole_sectors:
        save ax, dx
        mov dl, [remaining + 1]
        shr dl, 1
        mov dh, 0
        mov di, [in_use]
.grow:  cmp cx, dx
        jae .enough
        call read_fat
        inc bx
        cmp ax, bx
        jne .move
        mov [si + file.cluster], bx
        inc word [si + file.index]
        add cl, [di + drive.cluster_mask]
        inc cx
        jmp .grow
.enough:
        mov cx, dx
.move:  restore ax, dx
        push si
        mov si, di
        call bypass_buffers
        mov bx, [memory_offset]
        mov di, [operation]
        call transfer_sectors
        pop si
        xchg cl, ch
        shl cx, 1
        ret

; Moves bytes through a buffer, from offset DI of the sector. CX = the bytes moved.
move_part_of_sector:
        push si
        mov bx, di
        mov cx, SECTOR_SIZE
        sub cx, di
        cmp cx, [remaining]
        jbe .counted
        mov cx, [remaining]
.counted:
        push cx
        cmp word [operation], DISK_WRITE
        je .write
        call read_buffer
        lea si, [di + bx]
        mov di, [memory_offset]
        call copy_bytes
        jmp .done

; A sector that starts at or beyond the file's end holds nothing worth reading.
.write: test bx, bx
        jnz .read
        mov di, [si + file.position]
        cmp di, [si + file.size]
        mov di, [si + file.position + 2]
        sbb di, [si + file.size + 2]
        jb .read
        call find_buffer
        jmp .copy
.read:  call read_buffer
.copy:  call mark_dirty
        add di, bx
        mov si, [memory_offset]
        call swap_segments
        call copy_bytes
        call swap_segments
.done:  pop cx
        pop si
        ret

; As REP MOVSB, but sooner.
copy_bytes:
        shr cx, 1
        rep movsw
        adc cx, cx
        rep movsb
        ret

; Unless the device is raw, a read ends with a line, and one that starts at a Ctrl-Z gets nothing.
read_device:
        save bx, di
        xor bx, bx
        jcxz .done
        test byte [si + file.flags], IS_RAW
        jnz .raw
.cooked:
        test byte [si + file.flags], IS_CONSOLE_INPUT
        jz .other
        call get_typed_char
        mov ah, LF
        jmp .got
.other: call get_char
        mov ah, CR
.got:   cmp al, CTRL_Z
        jne .store
        test bx, bx
        jz .ended
.store: stosb
        inc bx
        cmp al, ah
        loopne .cooked
        jmp .done
.ended: mov word [typed_next], 0
        jmp .done
.raw:   call get_char
        jz .done
        stosb
        inc bx
        loop .raw
.done:  mov cx, bx
        restore bx, di
        ret

; Unless the device is raw, a write ends before a Ctrl-Z.
write_device:
        save bx, di
        xor bx, bx
        jcxz read_device.done
.next:  mov al, [es:di + bx]
        test byte [si + file.flags], IS_RAW | IS_NUL
        jnz .plain
        cmp al, CTRL_Z
        je read_device.done
        test byte [si + file.flags], IS_CONSOLE_OUTPUT
        jz .plain
        call put_cooked
        jmp .written
.plain: call put_char
.written:
        inc bx
        loop .next
        jmp read_device.done
