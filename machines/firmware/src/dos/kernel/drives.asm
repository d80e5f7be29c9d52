; Drives: which one is in use, what disk is in it, and the functions that describe it.

; Nobody changes a diskette in less than two seconds.
CHANGE_TICKS equ 36
LOWEST_MEDIA equ 0xF0

; The diskettes that may have no parameter block. Their FAT's first byte says which they are.
%macro diskette_format 7
        dw SECTOR_SIZE
        db %2
        dw 1
        db 2
        dw %3, %4
        db %1
        dw %5, %6, %7
%endmacro
old_formats:
        diskette_format 0xFE, 1, 64, 320, 1, 8, 1
        diskette_format 0xFC, 1, 64, 360, 2, 9, 1
        diskette_format 0xFF, 2, 112, 640, 1, 8, 2
        diskette_format 0xFD, 2, 112, 720, 2, 9, 2
old_formats_end:

; SI = the block of drive AL, where 0 is A. Keeps AX.
drive_block:
        push ax
        mov ah, drive_size
        mul ah
        add ax, drives
        mov si, ax
        pop ax
        ret

; SI = the block of drive AL, where 1 is A and 0 the current drive. Carry if there is none.
numbered_drive:
        sub al, 1
        jnc .named
        mov al, [current_drive]
.named: call drive_block
        cmp al, [drive_count]
        cmc
        ret

; Puts drive AL, numbered in that way, to use, and reads its disk if that may have been changed.
; SI = its block.
open_drive:
        call numbered_drive
        jnc .known
        raise BAD_DRIVE
.known: mov [in_use], si
        call check_for_change
        cmp byte [si + drive.unread], 0
        je .done
.read:  save dx, di
        xor ax, ax
        cwd
        call read_buffer
        call read_parameters
        jnc .ready
        inc ax
        call read_buffer
        call read_media_byte
        jnc .ready
        call forget_drive
        push si
        mov ah, IN_FAT
        mov di, UNKNOWN_MEDIA
        call drive_error
        pop si
        restore dx, di
        jz .read
        jmp access_denied
.ready: call check_directory
        mov byte [si + drive.unread], 0
        restore dx, di
.done:  ret

; Forgets the disk in drive SI if it may have been changed.
check_for_change:
        test byte [si + drive.bios], FIRST_FIXED_DISK
        jnz .done
        call has_dirty_buffers
        test al, al
        jnz .done
        push es
        mov es, [zero_segment]
        mov ax, [es:TICKS]
        pop es
        sub ax, [si + drive.last_used]
        cmp ax, CHANGE_TICKS
        jae forget_drive
.done:  ret

; Learns the shape of the disk in drive SI if it can, and raises no error if it cannot. Keeps AX.
measure_drive:
        save ax, bx, cx, dx, di, es
        call check_for_change
        cmp byte [si + drive.unread], 0
        je .done
        xor ax, ax
        call .read
        jc .done
        call read_parameters
        jnc .done
        mov ax, 1
        call .read
        jc .done
        call read_media_byte
.done:  restore ax, bx, cx, dx, di, es
        ret
.read:  call spare_buffer
        lea bx, [di + buffer.data]
        push ds
        pop es
        cwd
        mov cx, 1
        mov di, DISK_READ
        call move_sectors
        mov di, bx
        ret

; Fills in drive SI from the first sector of a FAT at DI. Carry if it is of no known format.
read_media_byte:
        mov al, [di]
        mov di, old_formats
.next:  cmp al, [di + bpb.media]
        je use_parameters
        add di, bpb.hidden
        cmp di, old_formats_end
        jb .next
no_parameters:
        stc
        ret

; Fills in drive SI from the boot sector at DI. Carry if it has no sound parameter block.
; Changes DI, and keeps AX.
read_parameters:
        add di, BPB_OFFSET
        cmp word [di + bpb.sector_size], SECTOR_SIZE
        jne no_parameters
        cmp byte [di + bpb.media], LOWEST_MEDIA
        jb no_parameters
        cmp byte [di + bpb.cluster_sectors], 0
        je no_parameters
        cmp byte [di + bpb.track_sectors], 0
        je no_parameters
        cmp byte [di + bpb.heads], 0
        je no_parameters
        cmp word [di + bpb.fat_sectors], 0
        je no_parameters

use_parameters:
        save ax, bx, cx, dx
        test byte [si + drive.bios], FIRST_FIXED_DISK
        jnz .areas
        mov ax, [di + bpb.track_sectors]
        mov [si + drive.track_sectors], ax
        mov ax, [di + bpb.heads]
        mov [si + drive.heads], ax
.areas: mov al, [di + bpb.media]
        mov [si + drive.media], al
        mov al, [di + bpb.fats]
        mov [si + drive.fats], al
        mov ah, 0
        mov bx, [di + bpb.fat_sectors]
        mov [si + drive.fat_sectors], bx
        mov [si + drive.small_fat], bl
        mul bx
        mov bx, [di + bpb.reserved]
        mov [si + drive.fat], bx
        add ax, bx
        mov [si + drive.root], ax
        mov bx, [di + bpb.root_entries]
        mov [si + drive.root_entries], bx
        add bx, ENTRIES_PER_SECTOR - 1
        mov cl, 4
        shr bx, cl
        add bx, ax
        mov [si + drive.data], bx

        xor dx, dx
        mov ax, [di + bpb.sectors]
        test ax, ax
        jnz .counted
        mov ax, [di + bpb.many_sectors]
        mov dx, [di + bpb.many_sectors + 2]
.counted:
        sub ax, bx
        sbb dx, 0
        mov bl, [di + bpb.cluster_sectors]
        dec bl
        mov [si + drive.cluster_mask], bl
        mov cl, 0
.halve: test bl, bl
        jz .clusters
        shr dx, 1
        rcr ax, 1
        shr bl, 1
        inc cx
        jmp .halve
.clusters:
        mov [si + drive.cluster_shift], cl
        inc ax
        mov [si + drive.last_cluster], ax
        mov word [si + drive.next_free], FIRST_CLUSTER
        neg dx                          ; carry if there are too many clusters for FAT16
        restore ax, bx, cx, dx
        ret

; Goes back to the root if drive SI's current directory is not on this disk. Changes DX and DI.
check_directory:
        push bx
        mov bx, [si + drive.directory]
        test bx, bx
        jz .done
        cmp bx, [si + drive.last_cluster]
        ja .root
        call cluster_sector
        call read_buffer
        cmp word [di + entry.name], ". "
        jne .root
        cmp bx, [di + entry.first]
        je .done
.root:  mov word [si + drive.directory], 0
        mov byte [si + drive.path], 0
.done:  pop bx
        ret

; 0Dh.
reset_disks:
        call flush_buffers
        mov al, 0
.next:  call drive_block
        call forget_drive
        inc ax
        cmp al, DISKETTES
        jb .next
        ret

; 0Eh: AL = the number of drives.
select_drive:
        mov al, [drive_count]
        cmp dl, al
        jae return_al
        mov [current_drive], dl
        jmp return_al

; 19h.
get_drive:
        mov al, [current_drive]
        jmp return_al

; 1Fh and 32h: DS:BX = the parameter block of the current drive, or of drive DL.
current_parameters:
        mov dl, 0
get_parameters:
        mov al, dl
        call open_drive
        mov [bp + caller.bx], si
        mov [bp + caller.ds], ds
        jmp return_zero

; 1Bh and 1Ch: AL = sectors in a cluster, CX = bytes in a sector, DX = clusters, and DS:BX points
; to the media byte.
current_allocation:
        mov dl, 0
get_allocation:
        call get_parameters
        add word [bp + caller.bx], drive.media
        call describe_clusters
        jmp return_al

describe_clusters:
        mov word [bp + caller.cx], SECTOR_SIZE
        mov ax, [si + drive.last_cluster]
        dec ax
        mov [bp + caller.dx], ax
        mov al, [si + drive.cluster_mask]
        cbw
        inc ax
        ret

; 36h: the same with AX for AL, and BX = the free clusters. AX = FFFFh if there is no drive DL.
free_space:
        mov word [bp + caller.recovery], .no_drive
        mov al, dl
        call open_drive
        xor cx, cx
        mov bx, [si + drive.last_cluster]
.count: call read_fat
        cmp ax, 1
        adc cx, 0
        dec bx
        cmp bx, FIRST_CLUSTER
        jae .count
        mov [bp + caller.bx], cx
        call describe_clusters
        jmp return_ax
.no_drive:
        mov word [bp + caller.ax], 0xFFFF
        jmp dos_return
