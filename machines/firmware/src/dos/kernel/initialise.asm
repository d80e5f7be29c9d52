; Starts the kernel. This code lies in the arena, and the first program is loaded over it.

MODEL_SEGMENT equ 0xF000
MODEL_BYTE    equ 0xFFFE
PCJR          equ 0xFD
SHARED_KB     equ 128                   ; the PCjr's RAM that can hold video pages
VIDEO_KB      equ 16
PARAGRAPHS_KB equ 1024 / 16

MORE_DISKETTES equ 0xC0                 ; in the equipment word
SERIAL_PORTS   equ 0x0E00

PARTITIONS equ 0x1BE
struc partition
           resb 4
  .type:   resb 4
  .start:  resd 1
  .length: resd 1
endstruc
FAT12_PARTITION equ 1
FAT16_PARTITION equ 4
LARGE_PARTITION equ 6

initialise:
        call root_registers
        push dx
        call set_vectors
        call find_drives
        pop dx
        test dl, dl
        jns .booted
        mov dl, DISKETTES
.booted:
        mov [boot_drive], dl
        mov [current_drive], dl
        add [shell_path], dl
        call find_memory
        call find_date
        int 0x11
        test ax, SERIAL_PORTS
        jz .screen
        mov ax, SERIAL_SET_UP << 8 | AUX_SETTINGS
        xor dx, dx
        int 0x14
.screen:
        cmp byte [startup_program], 0
        je run_startup_program
        mov ah, VIDEO_GET_MODE          ; the program starts on a clear screen
        int 0x10
        mov ah, VIDEO_SET_MODE
        int 0x10
        jmp run_startup_program

%macro vector 2
        dw %1 * 4, %2
%endmacro
vectors:
        vector 0x00, divide_overflow
        vector 0x1B, break_key
        vector 0x20, exit_interrupt
        vector 0x21, dos_call
        vector 0x22, run_shell
        vector 0x23, end_on_break
        vector 0x24, ask_about_error
        vector 0x25, absolute_read
        vector 0x26, absolute_write
        vector 0x27, resident_interrupt
        vector 0x29, fast_output
        vector 0x2E, shell_back_door
vectors_end:

set_vectors:
        cli
        mov es, [zero_segment]
        mov di, 0x28 * 4
.unused:
        mov ax, just_return
        stosw
        mov ax, cs
        stosw
        cmp di, 0x40 * 4
        jb .unused
        mov si, vectors
.next:  lodsw
        mov di, ax
        movsw
        mov [es:di], cs
        cmp si, vectors_end
        jb .next
        mov byte [es:CPM_ENTRY], FAR_JUMP
        mov word [es:CPM_ENTRY + 1], cpm_call
        mov [es:CPM_ENTRY + 3], cs
        mov byte [es:DISKETTE_LETTER], 0
        sti
        ret

; A and B are diskettes. The first DOS partition of each fixed disk follows.
find_drives:
        mov byte [drive_count], 0
        call add_drive
        call add_drive
        int 0x11
        test al, MORE_DISKETTES
        jz .fixed
        inc byte [si + drive.bios]
.fixed: mov dl, FIRST_FIXED_DISK
.next:  push dx
        call find_partition
        pop dx
        inc dx
        cmp dl, FIRST_FIXED_DISK + DRIVE_LIMIT - DISKETTES
        jb .next
        ret

; SI = the block of one more drive, set up as a diskette.
add_drive:
        mov al, [drive_count]
        inc byte [drive_count]
        call drive_block
        test al, al
        jz .fill
        mov [si - drive_size + drive.next], si
        mov [si - drive_size + drive.next + 2], cs
.fill:  mov [si + drive.number], al
        mov [si + drive.unit], al
        mov word [si + drive.sector_size], SECTOR_SIZE
        mov word [si + drive.device], disk_device
        mov [si + drive.device + 2], cs
        dec word [si + drive.next]
        dec word [si + drive.next + 2]
        dec byte [si + drive.unread]
        push di
        mov di, old_formats_end - bpb.hidden
        call use_parameters
        pop di
        ret

; Adds a drive for fixed disk DL, if it is there and has a partition.
find_partition:
        mov bl, dl
        push bx
        mov ah, DISK_GEOMETRY
        int 0x13
        pop bx
        jc .done
        mov al, bl
        sub al, FIRST_FIXED_DISK
        cmp al, dl
        jae .done
        save bx, cx, dx
        mov dl, bl
        mov dh, 0
        mov cx, 1
        mov es, [zero_segment]
        mov bx, BOOT_SECTOR
        mov ax, DISK_READ | 1
        int 0x13
        restore bx, cx, dx
        jc .done
        mov di, BOOT_SECTOR + PARTITIONS
.look:  mov al, [es:di + partition.type]
        cmp al, FAT12_PARTITION
        je .found
        cmp al, FAT16_PARTITION
        je .found
        cmp al, LARGE_PARTITION
        je .found
        add di, partition_size
        cmp di, BOOT_SECTOR + PARTITIONS + 4 * partition_size
        jb .look
.done:  ret
.found: call add_drive
        mov [si + drive.bios], bl
        and cx, 0x3F
        mov [si + drive.track_sectors], cx
        mov cl, dh
        inc cx
        mov [si + drive.heads], cx
        les ax, [es:di + partition.start]
        mov [si + drive.start], ax
        mov [si + drive.start + 2], es
        ret

; Ends the arena with one free block. A PCjr's BIOS offers only what lies below the video page. If
; there are sidecars, programs get those instead, and all the shared RAM is left for video pages.
find_memory:
        mov bx, SEGMENT_OF(free_arena)
        int 0x12
        mov dx, MODEL_SEGMENT
        mov es, dx
        cmp byte [es:MODEL_BYTE], PCJR
        jne .last
        mov es, [zero_segment]
        mov dx, [es:INSTALLED_KB]
        cmp dx, SHARED_KB
        jbe .last
        cmp ax, dx                      ; as this leaves it, for a restart through INT 19h
        je .sidecars
        cmp ax, SHARED_KB - VIDEO_KB
        ja .last
.sidecars:
        mov [es:MEMORY_KB], dx
        push dx
        mov ax, SHARED_KB
        mov cl, MORE_BLOCKS
        mov si, OWNED_BY_DOS
        call .block
        pop ax
.last:  mov cl, LAST_BLOCK
        xor si, si

; Makes a block from BX up to AX KB, with the mark CL and the owner SI, and moves BX on.
.block: mov dx, PARAGRAPHS_KB
        mul dx
        mov es, bx
        xchg ax, bx
        not ax
        add ax, bx
        mov [es:mcb.mark], cl
        mov [es:mcb.owner], si
        mov [es:mcb.size], ax
        ret

; Takes the date from a real-time clock, if the BIOS has one.
find_date:
        xor cx, cx
        xor dx, dx
        mov ah, CLOCK_GET_DATE
        int 0x1A
        jc .done
        mov al, dh
        call .from_bcd
        mov dh, al
        mov al, dl
        call .from_bcd
        mov dl, al
        mov al, cl
        call .from_bcd
        mov bx, ax
        mov al, ch
        call .from_bcd
        mov ah, 100
        mul ah
        add ax, bx
        mov cx, ax
        call store_date
.done:  ret
.from_bcd:
        mov ah, al
        and al, 0x0F
        times 4 shr ah, 1
        aad
        ret
