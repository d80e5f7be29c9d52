; The boot sector of the open DOS. It finds the kernel in the root directory and loads it, which
; must lie in one piece. `wirewrap disk` fills in the parameter block.

cpu 8086
%include "dos/dos.inc"
%include "dos/bios.inc"
org BOOT_SECTOR

EXTENDED_MARK equ 0x29
CODE          equ 0x3E
DIRECTORY_AT  equ BOOT_SECTOR + SECTOR_SIZE
disk          equ BOOT_SECTOR + BPB_OFFSET

        jmp short start
        nop
        db "WIREWRAP"
        dw SECTOR_SIZE
        times BPB_OFFSET + bpb_size + 1 - ($ - $$) db 0
        db EXTENDED_MARK
        times CODE - ($ - $$) db 0

start:  cli
        xor ax, ax
        mov ss, ax
        mov sp, BOOT_SECTOR
        mov es, ax
        cld

; The first PCs' ROMs end a track at sector 8.
        lds si, [es:DISK_TABLE_VECTOR]
        mov di, DISK_TABLE
        mov cx, DISK_TABLE_SIZE
        rep movsb
        mov ds, ax
        mov word [DISK_TABLE_VECTOR], DISK_TABLE
        mov [DISK_TABLE_VECTOR + 2], ax
        mov al, [disk + bpb.track_sectors]
        mov [LAST_SECTOR], al
        sti

        mov al, [disk + bpb.fats]
        mul word [disk + bpb.fat_sectors]
        add ax, [disk + bpb.reserved]
        mov bp, [disk + bpb.root_entries]
        mov cl, 4
        shr bp, cl
        add bp, ax                      ; BP = the first sector after the root directory
search: mov bx, DIRECTORY_AT
        mov si, 1
        xor dx, dx
        call read
        mov bx, DIRECTORY_AT
.entry: mov si, kernel_name
        mov di, bx
        mov cx, NAME_SIZE
        repe cmpsb
        je load
        add bx, entry_size
        cmp bx, DIRECTORY_AT + SECTOR_SIZE
        jb .entry
        cmp ax, bp
        jb search

give_up:
        mov si, message
.next:  lodsb
        test al, al
        jz .done
        mov ah, VIDEO_TELETYPE
        mov bx, PLAIN_TEXT
        int 0x10
        jmp .next
.done:  int 0x18
        jmp .done

load:   mov si, [bx + entry.size]
        add si, SECTOR_SIZE - 1
        mov cl, 9
        shr si, cl
        mov ax, [bx + entry.first]
        dec ax
        dec ax
        mov cl, [disk + bpb.cluster_sectors]
        mul cx
        add ax, bp
        adc dx, 0
        mov bx, KERNEL_SEGMENT * 16
.track: call read
        jnz .track
        mov dl, [disk + bpb.bios_drive]
        jmp KERNEL_SEGMENT:0

; Reads up to SI sectors from DX:AX to BX, as far as the track's end, and moves all three on.
; Zero flag if none are left.
read:   save ax, dx
        add ax, [disk + bpb.hidden]
        adc dx, [disk + bpb.hidden + 2]
        div word [disk + bpb.track_sectors]
        mov di, [disk + bpb.track_sectors]
        sub di, dx
        cmp di, si
        jbe .place
        mov di, si
.place: mov cx, dx
        inc cx
        xor dx, dx
        div word [disk + bpb.heads]
        mov ch, al
        ror ah, 1
        ror ah, 1
        or cl, ah
        mov dh, dl
        mov dl, [disk + bpb.bios_drive]
        mov byte [tries], DISK_TRIES
.try:   lea ax, [di + DISK_READ]
        int 0x13
        jnc .done
        mov ah, DISK_RESET
        int 0x13
        dec byte [tries]
        jnz .try
        jmp give_up
.done:  mov ax, di
        add bh, al
        add bh, al
        restore ax, dx
        add ax, di
        adc dx, 0
        sub si, di
        ret

tries:       db 0
kernel_name: db "WIREDOS SYS"
message:     db "Cannot read WIREDOS.SYS.", CR, LF, 0

        times 510 - ($ - $$) db 0
        dw 0xAA55
