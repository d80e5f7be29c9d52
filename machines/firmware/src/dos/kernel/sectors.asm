; Sectors, through INT 13h; and INT 25h and 26h, which give them to programs.
;
; Throughout, SI = the drive, DX:AX = the first sector, CX = how many, ES:BX = the memory, and
; DI = DISK_READ or DISK_WRITE.

WHOLE_VOLUME equ 0xFFFF                 ; in CX: INT 25h and 26h take a packet

struc packet
  .sector: resd 1
  .count:  resw 1
  .memory: resd 1
endstruc

; Moves sectors, and raises a critical error if they cannot be. Keeps every register.
transfer_sectors:
        save ax, dx, si, di
        push ax
        call move_sectors
        jc .failed
        pop ax
        restore ax, dx, si, di
        ret
.failed:
        call error_code
        mov [disk_error], al
        pop ax
        call area_of_sector
        cmp di, DISK_WRITE
        jne .ask
        or ah, WHILE_WRITING
.ask:   mov di, [disk_error]
        call drive_error
        restore ax, dx, si, di
        jz transfer_sectors
        ret

; Raises the critical error DI of drive SI, in the area AH. Zero flag to try again.
; Changes DX and SI.
drive_error:
        mov al, [si + drive.number]
        mov si, disk_device
        jmp critical_error

; AH = the area of the disk that the sector is in, as INT 24h is told it.
area_of_sector:
        test dx, dx
        jnz .data
        cmp ax, [si + drive.data]
        jae .data
        cmp ax, [si + drive.root]
        mov ah, IN_DIRECTORY
        jae .done
        mov ah, IN_FAT
.done:  ret
.data:  mov ah, IN_DATA
        ret

; AL = DOS's code for the BIOS's status AH.
error_code:
        push bx
        mov bx, .codes - 2
.next:  inc bx
        inc bx
        cmp ah, [bx]
        je .found
        cmp byte [bx], 0
        jne .next
.found: mov al, [bx + 1]
        pop bx
        ret
.codes: db DISK_PROTECTED, WRITE_PROTECTED, DISK_NO_SECTOR, NO_SUCH_SECTOR
        db 0x10, CRC_ERROR, 0x40, SEEK_ERROR, 0x80, NOT_READY, 0, GENERAL_FAILURE

; Moves sectors. Carry on failure, with AH = the BIOS's status.
move_sectors:
        save bx, cx, dx, es
        call ask_for_diskette
        add ax, [si + drive.start]
        adc dx, [si + drive.start + 2]
        call normalise
.next:  clc
        jcxz .done
        push cx
        call move_run
        jc .failed
        add ax, cx
        adc dx, 0
        save ax, cx
        mov al, SECTOR_SIZE / 16
        mul cl
        mov cx, es
        add ax, cx
        mov es, ax
        restore ax, cx
        mov [run_length], cx
        pop cx
        sub cx, [run_length]
        jmp .next
.failed:
        pop cx
.done:  mov es, [zero_segment]
        mov bx, [es:TICKS]
        mov [si + drive.last_used], bx
        restore bx, cx, dx, es
        ret

; Makes BX less than 16 without moving ES:BX. Keeps AX.
normalise:
        save ax, cx
        mov ax, bx
        mov cl, 4
        shr ax, cl
        mov cx, es
        add ax, cx
        mov es, ax
        and bx, 15
        restore ax, cx
        ret

; Moves as many sectors as one call of the BIOS can, and sets CX to that. A call stays on one
; track, and DMA cannot cross a multiple of 64 KB. Keeps AX unless it fails.
move_run:
        save ax, cx
        mov ax, es
        mov cl, 4
        shl ax, cl
        add ax, bx
        neg ax
        jnz .room
        dec ax
.room:  mov al, ah
        shr al, 1
        cbw
        pop cx
        cmp cx, ax
        jbe .limited
        mov cx, ax
.limited:
        pop ax
        jcxz move_across_boundary
        save dx, ax
        cmp dx, [si + drive.track_sectors]
        jae .beyond
        div word [si + drive.track_sectors]
        push ax
        mov ax, [si + drive.track_sectors]
        sub ax, dx
        cmp cx, ax
        jbe .place
        mov cx, ax
.place: pop ax
        push cx
        mov cx, dx
        inc cx
        xor dx, dx
        div word [si + drive.heads]
        mov ch, al
        ror ah, 1
        ror ah, 1
        or cl, ah
        mov dh, dl
        mov dl, [si + drive.bios]
        pop ax
        call call_bios
        jc .failed
        mov cl, al
        mov ch, 0
        restore dx, ax
        ret
.beyond:
        mov ah, DISK_NO_SECTOR
        stc
.failed:
        pop dx
        pop dx
        ret

; Moves one sector by way of a buffer.
move_across_boundary:
        push di
        call spare_buffer
        lea cx, [di + buffer.data]
        pop di
        cmp di, DISK_WRITE
        jne .move
        save si, di, ds, es
        mov si, bx
        mov di, cx
        call swap_segments
        call copy_sector
        restore si, di, ds, es
.move:  save bx, cx, es
        push ds
        pop es
        mov bx, cx
        mov cx, 1
        call move_run
        restore bx, cx, es
        jc .done
        cmp di, DISK_WRITE
        je .moved
        save si, di
        mov si, cx
        mov di, bx
        call copy_sector
        restore si, di
.moved: mov cx, 1
        clc
.done:  ret

; Copies from DS:SI to ES:DI, and moves them on. Keeps AX.
copy_sector:
        push cx
        mov cx, SECTOR_SIZE / 2
        rep movsw
        pop cx
        ret

swap_segments:
        save ds, es
        pop ds
        pop es
        ret

; Moves AL sectors at CX and DX, with a few tries. Keeps AL.
call_bios:
        save bp, ds
        test dl, dl
        js .ready
        mov ah, [si + drive.track_sectors]
        mov ds, [zero_segment]
        cmp ah, [LAST_SECTOR]
        jbe .ready
        mov [LAST_SECTOR], ah
.ready: mov ah, 0
        mov bp, DISK_TRIES
.try:   push ax
        or ax, di
        int 0x13
        jc .status
        cmp di, DISK_WRITE
        jne .good
        cmp byte [cs:verifying], 0
        je .good
        pop ax
        push ax
        mov ah, DISK_VERIFY
        int 0x13
        jc .status
.good:  pop ax
        clc
        jmp .done
.status:
        push ax
        mov ah, DISK_RESET
        int 0x13
        pop ax
        dec bp
        jz .give_up
        cmp ah, DISK_PROTECTED
        je .give_up
        pop ax
        jmp .try
.give_up:
        pop bp
        stc
.done:  restore bp, ds
        ret

; One drive serves as both A and B, and the user changes the diskette. Keeps AX.
ask_for_diskette:
        cmp byte [si + drive.bios], 0
        jne .done
        cmp byte [drives + drive_size + drive.bios], 0
        jne .done
        save ax, si, es
        mov es, [zero_segment]
        mov al, [si + drive.number]
        cmp al, [es:DISKETTE_LETTER]
        je .inserted
        mov [es:DISKETTE_LETTER], al
        add al, 'A'
        mov [.letter], al
        mov si, .request
        call show_text
        call keyboard_read
        mov byte [pending_key], 0
.inserted:
        restore ax, si, es
.done:  ret
.request: db CR, LF, "Insert the diskette for drive "
.letter:  db "A and press a key", CR, LF, 0

; INT 25h and 26h: CX sectors of drive AL from sector DX, at DS:BX. They leave the flags on the stack.
absolute_read:
        mov di, DISK_READ
        jmp absolute_write.call
absolute_write:
        mov di, DISK_WRITE
.call:  pushf
        push cs
        call absolute_transfer
        sti
        retf

absolute_transfer:
        cli
        save ALL_REGISTERS
        mov bp, disk_stack
        enter_kernel
        sti
        mov word [bp + caller.recovery], return_error
        les si, [bp + caller.stack]
        and byte [es:si + original.flags], ~CARRY_FLAG
        cmp al, [drive_count]
        jae .no_drive
        call drive_block
        call flush_buffers
        call measure_drive
        mov es, [bp + caller.ds]
        mov ax, dx
        xor dx, dx
        cmp cx, WHOLE_VOLUME
        jne .move
        mov ax, [es:bx + packet.sector]
        mov dx, [es:bx + packet.sector + 2]
        mov cx, [es:bx + packet.count]
        les bx, [es:bx + packet.memory]
.move:  cmp di, DISK_WRITE
        jne .read
        call forget_drive
.read:  call move_sectors
        jnc dos_return
        call error_code
        jmp return_error
.no_drive:
        mov ax, 0x0200 | UNKNOWN_UNIT
        jmp return_error
