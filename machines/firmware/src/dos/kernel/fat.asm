; The file allocation table of the drive in use, with entries of 12 or 16 bits.

FIRST_CLUSTER      equ 2
LAST_SMALL_CLUSTER equ 0xFF5            ; a disk with more has entries of 16 bits
END_OF_CHAIN       equ 0xFFFF

; DX:AX = the first sector of cluster BX.
cluster_sector:
        push si
        mov si, [in_use]
        mov al, [si + drive.cluster_mask]
        cbw
        inc ax
        lea dx, [bx - FIRST_CLUSTER]
        mul dx
        add ax, [si + drive.data]
        adc dx, 0
        pop si
        ret

; Finds cluster BX's entry: AX = its sector, SI = its offset there, CL = how far up its word it
; lies, and DX = a mask of its bits before that shift.
locate_in_fat:
        mov si, [in_use]
        mov cl, 0
        cmp word [si + drive.last_cluster], LAST_SMALL_CLUSTER
        mov ax, [si + drive.fat]
        mov si, bx
        ja .large
        shr si, 1
        jnc .even
        mov cl, 4
.even:  add si, bx
        mov dx, si
        shr dh, 1
        add al, dh
        mov dx, 0x0FFF
        jmp .found
.large: shl si, 1
        mov dx, 0xFFFF
        add al, bh
.found: adc ah, 0
        and si, SECTOR_SIZE - 1
        ret

; DI = byte SI of sector AX. SI may be just past the end, as an entry of 12 bits can straddle two
; sectors. Keeps AX.
fat_byte:
        push dx
        cmp si, SECTOR_SIZE
        jb .read
        inc ax
        xor si, si
.read:  xor dx, dx
        call read_buffer
        add di, si
        pop dx
        ret

; AX = the entry of cluster BX.
read_fat:
        save cx, dx, si, di
        call locate_in_fat
        call fat_byte
        mov ch, [di]
        inc di
        inc si
        cmp si, SECTOR_SIZE
        jb .high
        call fat_byte
.high:  mov ah, [di]
        mov al, ch
        shr ax, cl
        and ax, dx
        restore cx, dx, si, di
        ret

; Makes AX the entry of cluster BX.
write_fat:
        save bx, cx, dx, si, di
        push ax
        call locate_in_fat
        pop bx
        and bx, dx
        shl bx, cl
        shl dx, cl
        not dx
        call .byte
        inc si
        mov bl, bh
        mov dl, dh
        call .byte
        restore bx, cx, dx, si, di
        ret
.byte:  call fat_byte
        and [di], dl
        or [di], bl
        jmp mark_dirty

; Carry unless AX is a cluster of the disk. Keeps AX.
check_cluster:
        cmp ax, FIRST_CLUSTER
        jb .done
        push si
        mov si, [in_use]
        cmp [si + drive.last_cluster], ax
        pop si
.done:  ret

; Moves BX to the next cluster of its chain. Carry at the end, with BX unchanged.
next_cluster:
        call read_fat
        call check_cluster
        jc .done
        mov bx, ax
.done:  ret

; Adds a cluster to the chain that ends at BX, or starts one if BX is 0. BX = the new cluster.
; Carry if the disk is full, with BX unchanged.
add_cluster:
        save cx, dx, si
        mov si, [in_use]
        mov dx, bx
        mov bx, [si + drive.next_free]
        mov cx, [si + drive.last_cluster]
.look:  cmp bx, [si + drive.last_cluster]
        jbe .read
        mov bx, FIRST_CLUSTER
.read:  call read_fat
        test ax, ax
        jz .take
        inc bx
        loop .look
        mov bx, dx
        stc
        jmp .done
.take:  mov [si + drive.next_free], bx
        mov ax, END_OF_CHAIN
        call write_fat
        test dx, dx
        jz .done
        mov ax, bx
        xchg bx, dx
        call write_fat
        mov bx, dx
        clc
.done:  restore cx, dx, si
        ret

; Frees the chain that starts at AX, if that is a cluster.
free_chain:
        save bx, si
        mov si, [in_use]
        mov word [si + drive.next_free], FIRST_CLUSTER
.next:  call check_cluster
        jc .done
        mov bx, ax
        call read_fat
        push ax
        xor ax, ax
        call write_fat
        pop ax
        jmp .next
.done:  restore bx, si
        ret
