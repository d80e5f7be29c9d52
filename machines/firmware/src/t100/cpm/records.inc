; CP/M's 128-byte records, two to a sector. One sector is kept in memory, and is written
; when another is wanted, or at once if it is part of the directory.

MOTOR_TICKS     equ 200
READY_POLLS     equ 12000       ; most of a second

; A place is three bytes: a drive, a track and a record.
        variable wanted, 3
        variable buffered, 3
        variable unwritten, 3   ; the next record of a new block, whose sector need not be read
        variable buffer_valid, 1
        variable buffer_dirty, 1
        variable dma_address, 2
        variable sector_buffer, 256
        variable directory_buffer, RECORD_SIZE
        variable checks, DRIVES * DIRECTORY_SIZE / 4
        variable allocations, DRIVES * BLOCKS / 8

disk_header MACRO drive
        dw 0, 0, 0, 0, directory_buffer, disk_parameters
        dw checks + drive * DIRECTORY_SIZE / 4, allocations + drive * BLOCKS / 8
        ENDM

drive_a:
        disk_header 0
drive_b:
        disk_header 1

disk_parameters:
        dw SECTORS * 2
        db 3, BLOCK_RECORDS - 1, 0
        dw BLOCKS - 1, DIRECTORY_SIZE - 1
        db 0C0h, 0
        dw DIRECTORY_SIZE / 4, RESERVED_TRACKS

; The order of a track's sectors, which leaves time to use each before the next.
sector_order:
        db 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15, 4, 8, 12, 16

select_disk:
        ld a,c
        ld hl,drive_a
        or a
        jr z,_known
        ld hl,drive_b
        cp DRIVES - 1
        jr z,_known
        ld hl,0
        jr forget_drive
_known: ld (wanted),a
        ret

; After an error the CCP would otherwise ask for the same drive for ever. Keeps F.
forget_drive:
        ld a,(boot_drive)
        ld (CURRENT_DISK),a
        ret

; The BDOS homes before it reads a directory, and the disk may have been changed.
home_disk:
        ld a,(buffer_dirty)
        ld (buffer_valid),a
        ld c,0

set_track:
        ld a,c
        ld (wanted + 1),a
        ret

set_record:
        ld a,c
        ld (wanted + 2),a
        ret

set_dma:
        ld (dma_address),bc
        ret

translate_record:
        ld h,b
        ld l,c
        ret

read_record:
        ld hl,_read
        jp on_own_stack
_read:  ld c,READ_SECTOR
        call fetch_sector
        jr nz,bdos_result
        call record_in_buffer
        ldir
        xor a
        ret

write_record:
        ld hl,_write
        jp on_own_stack
_write: push bc
        call is_unwritten
        ld c,READ_SECTOR
        jr nz,_fetch
        ld c,0
_fetch: call fetch_sector
        pop bc
        jr nz,bdos_result
        ld a,c
        call record_in_buffer
        ex de,hl
        ldir
        ld hl,buffer_dirty
        ld (hl),1
        cp TO_DIRECTORY
        ld a,0
        ret nz
        call flush_buffer

; Turns Z into 0 and NZ into 1.
bdos_result:
        ld a,0
        ret z
        inc a
        ret

; Returns the record's half of the buffer in HL, the DMA address in DE and its size in BC.
record_in_buffer:
        ld hl,wanted + 2
        bit 0,(hl)
        ld hl,sector_buffer
        jr z,_half
        ld hl,sector_buffer + RECORD_SIZE
_half:  ld de,(dma_address)
        ld bc,RECORD_SIZE
        ret

; Returns Z if a write of kind C goes to a sector that holds nothing yet.
is_unwritten:
        ld a,c
        cp TO_NEW_BLOCK
        ld de,unwritten
        call z,copy_wanted
        ld hl,unwritten
        ld c,0FFh
        call is_wanted
        ld hl,unwritten + 2
        jr nz,_none
        inc (hl)
        ld a,(hl)
        and BLOCK_RECORDS - 1
        jr z,_none
        cpl                     ; only if this record is the sector's first
        and 1
        ret
_none:  ld (hl),0FFh
        or 1
        ret

copy_wanted:
        ld hl,wanted
        ld bc,3
        ldir
        ret

; Returns Z if the place at HL is the one wanted, in the bits C of its record.
is_wanted:
        ld de,(wanted)
        ld a,e
        cp (hl)
        ret nz
        inc hl
        ld a,d
        cp (hl)
        ret nz
        inc hl
        ld a,(wanted + 2)
        xor (hl)
        and c
        ret

; Makes the buffer the wanted sector's, reading it unless C is 0. Returns Z for success.
fetch_sector:
        ld a,(buffer_valid)
        or a
        jr z,_other
        push bc
        ld hl,buffered
        ld c,0FEh
        call is_wanted
        pop bc
        ret z
_other: push bc
        call flush_buffer
        ld de,buffered
        push af
        call copy_wanted
        pop af
        pop bc
        jr nz,drop_buffer
        ld a,c
        or a
        call nz,transfer_buffer
        jr nz,drop_buffer
        ld a,1
        ld (buffer_valid),a
        ret

; Returns Z for success. A sector that cannot be written is reported once, and dropped.
flush_buffer:
        ld hl,buffer_dirty
        ld a,(hl)
        or a
        ret z
        ld (hl),0
        ld c,WRITE_SECTOR
        call transfer_buffer
        ret z

drop_buffer:
        ld a,0
        ld (buffer_valid),a
        ret

transfer_buffer:
        ld a,(buffered + 2)
        rra
        and SECTORS - 1
        ld e,a
        ld d,0
        ld hl,sector_order
        add hl,de
        ld e,(hl)
        ld hl,(buffered)
        ld b,l
        ld d,h
        ld hl,sector_buffer

; As disk_transfer, but B is just the drive and D is a track.
transfer_track:
        push bc
        push de
        srl d
        jr nc,_start
        set 2,b
_start: call start_motor
        call disk_transfer
        call nz,forget_drive
        ld a,MOTOR_TICKS
        ld (motor_ticks),a
        pop de
        pop bc
        ret

; Waits a while for drive B to become ready.
start_motor:
        xor a
        ld (motor_ticks),a
        put FDC_CONTROL, FDC_MOTOR
        push hl
        ld hl,READY_POLLS
_poll:  ld a,SENSE_DRIVE
        call fdc_command
        call fdc_result
        and DRIVE_READY
        jr nz,_done
        dec hl
        ld a,h
        or l
        jr nz,_poll
_done:  pop hl
        ret
