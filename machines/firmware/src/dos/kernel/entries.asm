; Directory entries. A search is of search_directory on the drive in use, for search_name and
; search_attributes, and has reached entry search_index.

ENTRIES_PER_SECTOR equ SECTOR_SIZE / entry_size
NEVER_USED         equ 0x00
DELETED            equ 0xE5
STANDS_FOR_DELETED equ 0x05             ; in a name that really starts with E5h
LONG_NAME          equ 0x0F             ; the attributes of what later systems add
ANY_FILE           equ HIDDEN | SYSTEM
ANY_ENTRY          equ HIDDEN | SYSTEM | DIRECTORY

; DI = entry search_index, in a buffer. Carry if the directory is not that long, and then
; last_in_directory is its last cluster.
read_entry:
        save bx, cx, dx, si
        mov si, [in_use]
        mov dx, [search_index]
        mov cl, 4
        shr dx, cl
        mov bx, [search_directory]
        test bx, bx
        jnz .chain
        mov ax, [search_index]
        cmp ax, [si + drive.root_entries]
        cmc
        jc .done
        mov ax, [si + drive.root]
        add ax, dx
        xor dx, dx
        jmp .read
.chain: mov di, dx
        mov cl, [si + drive.cluster_shift]
        shr dx, cl
        mov cx, dx
        jcxz .cluster
.follow:
        call next_cluster
        mov [last_in_directory], bx
        jc .done
        loop .follow
.cluster:
        mov al, [si + drive.cluster_mask]
        cbw
        and di, ax
        call cluster_sector
        add ax, di
        adc dx, 0
.read:  call read_buffer
        mov al, [search_index]
        and al, ENTRIES_PER_SECTOR - 1
        mov ah, entry_size
        mul ah
        add di, ax
.done:  restore bx, cx, dx, si
        ret

; As read_entry for the next one, given DI = this one.
step_entry:
        add word [search_index], 1
        jc .done
        test byte [search_index], ENTRIES_PER_SECTOR - 1
        jz read_entry
        add di, entry_size
.done:  ret

; DI = the first entry that matches, or carry.
first_match:
        mov word [search_index], -1

; DI = the next entry that matches, or carry.
next_match:
        inc word [search_index]
        call read_entry
.look:  jc .done
        cmp byte [di], NEVER_USED + 1
        jc .done
        call entry_matches
        je .done
        call step_entry
        jmp .look
.done:  ret

; Zero flag if entry DI matches.
entry_matches:
        save bx, cx
        mov cl, [di]
        cmp cl, DELETED
        je .no
        cmp cl, STANDS_FOR_DELETED
        jne .start
        mov cl, DELETED
.start: xor bx, bx
.next:  mov al, [search_name + bx]
        cmp al, cl
        je .same
        cmp al, '?'
        jne .done
.same:  inc bx
        mov cl, [di + bx]
        cmp bl, NAME_SIZE
        jb .next
        cmp cl, LONG_NAME               ; the attributes follow the name
        je .no
        mov al, [search_attributes]
        cmp al, VOLUME_LABEL
        jne .subset
        test cl, al
        jz .no
.subset:
        not al
        and al, cl
        test al, ANY_ENTRY | VOLUME_LABEL
        jmp .done
.no:    or al, 1
.done:  restore bx, cx
        ret

; DI = the one entry of any kind with the name, or carry. A wildcard finds nothing.
find_exactly:
        mov byte [search_attributes], ANY_ENTRY
        call searches_widely
        jnz first_match
        stc
        ret

; DI = a free entry, in a buffer. A subdirectory grows if it must.
free_entry:
        mov word [search_index], 0
        call read_entry
.look:  jc .full
        cmp byte [di], NEVER_USED
        je .done
        cmp byte [di], DELETED
        je .done
        call step_entry
        jmp .look
.full:  cmp word [search_directory], 0
        je access_denied
        push bx
        mov bx, [last_in_directory]
        call add_directory_cluster
        pop bx
        jmp read_entry
.done:  ret

; As add_cluster, but the cluster is cleared, and DI = its first sector in a buffer.
add_directory_cluster:
        call add_cluster
        jc access_denied
        save cx, dx, si, es
        push ds
        pop es
        mov si, [in_use]
        mov al, [si + drive.cluster_mask]
        cbw
        mov si, ax
.clear: call cluster_sector
        add ax, si
        adc dx, 0
        call find_buffer
        call mark_dirty
        push di
        xor ax, ax
        mov cx, SECTOR_SIZE / 2
        rep stosw
        pop di
        dec si
        jns .clear
        restore cx, dx, si, es
        ret

; Makes DI an empty entry of the present time, called search_name, with the attributes AL.
fill_entry:
        save cx, dx, es
        push ds
        pop es
        push di
        add di, entry.attributes
        stosb
        mov al, 0
        mov cx, entry_size - entry.attributes - 1
        rep stosb
        pop di
        call time_stamp
        mov [di + entry.time], ax
        mov [di + entry.date], dx
        restore cx, dx, es

; Calls entry DI search_name.
name_entry:
        push si
        mov si, search_name
        call copy_name
        pop si
        cmp byte [di], DELETED
        jne .done
        mov byte [di], STANDS_FOR_DELETED
.done:  ret

; Refuses a search_name that no new entry may have.
check_new_name:
        call searches_widely
        jz path_not_found
        cmp byte [search_name], ' '
        je path_not_found
        cmp byte [search_name], '.'
        je access_denied
        ret

; Deletes entry DI and frees its clusters.
delete_entry:
        mov byte [di], DELETED
        call mark_dirty
        mov ax, [di + entry.first]
        jmp free_chain

; Copies entry DI to held_entry, where it outlasts its buffer.
hold_entry:
        save si, di
        mov si, di
        mov di, held_entry
        call copy_entry
        cmp byte [di], STANDS_FOR_DELETED
        jne .done
        mov byte [di], DELETED
.done:  restore si, di
        ret

; Copies the entry at SI to DI.
copy_entry:
        save cx, si, di, es
        push ds
        pop es
        mov cx, entry_size / 2
        rep movsw
        restore cx, si, di, es
        ret

; Searches, and copies what it finds to held_entry. A device's name is found in every directory.
; Carry if there is nothing. Changes BX and DI.
search_first:
        cmp byte [search_attributes], VOLUME_LABEL
        jne .device
        mov word [search_directory], 0
        jmp .disk
.device:
        call find_device
        jc .disk
        mov di, held_entry
        mov al, DEVICE_ATTRIBUTE
        call fill_entry
        mov word [search_index], NO_MORE
        clc
        ret
.disk:  mov word [search_index], -1
search_next:
        cmp word [search_index], NO_MORE
        je .none
        call next_match
        jc .none
        call hold_entry
        clc
        ret
.none:  mov word [search_index], NO_MORE
        stc
        ret

NO_MORE equ 0xFFFE                      ; in search_index
