; Reading and writing a file's records. An extent has 128 of them.

EXTENT_RECORDS  equ 128

; The results.
NO_DATA         equ 1
DISK_FULL       equ 2
CANNOT_CLOSE    equ 3
NO_EXTENT       equ 4
DIRECTORY_FULL  equ 5
BEYOND_THE_DISK equ 6

writing:        db 0
filling:        db 0            ; whether a new block is filled with zeros

read_next:
        xor a
        call reach_next
        ret c
        call read_current
        jr step_record

write_next:
        ld a,1
        call reach_next
        ret c
        call write_current
step_record:
        ret c
        inc (ix + FCB_RECORD)
        ret

read_random:
        xor a
        call reach_random
        ret c

; Reads the FCB's current record. Carry and a result if there is none.
read_current:
        ld a,(ix + FCB_RECORD)
        cp (ix + FCB_COUNT)
        jr nc,no_data
        call block_place
        ld a,(hl)
        or a
        jr z,no_data
        call current_record
        call read_record
        or a
        ret

no_data:
        ld a,NO_DATA
fail_with:
        scf
        jp return_a

write_with_zeros:
        ld a,1
        call reach_random
        ret c
        ld a,1
        ld (filling),a
        jr write_current

write_random:
        ld a,1
        call reach_random
        ret c

; Writes the FCB's current record. Carry and a result if the disk is full.
write_current:
        call block_place
        ld a,(hl)
        or a
        ld c,TO_OLD_BLOCK
        jr nz,_write
        push hl
        call take_block
        pop hl
        ld a,DISK_FULL
        jr z,fail_with
        ld (hl),c
        ld a,(filling)
        or a
        ld a,c
        ld c,TO_NEW_BLOCK
        call nz,clear_block
_write: call current_record
        call write_record
        res UNCHANGED,(ix + FCB_MODULE)
        ld a,(ix + FCB_RECORD)
        cp (ix + FCB_COUNT)
        ccf
        ret nc
        inc a
        ld (ix + FCB_COUNT),a
        or a
        ret

; Fills block A with zeros, from the directory's buffer. C = TO_OLD_BLOCK. Keeps A.
clear_block:
        push af
        ld hl,(entry_buffer)
        ld b,RECORD_SIZE
_zero:  ld (hl),0
        inc hl
        djnz _zero
        call first_record
        ld b,BLOCK_RECORDS
_next:  push bc
        push hl
        ld de,(entry_buffer)
        call write_record
        pop hl
        pop bc
        inc hl
        ld c,TO_OLD_BLOCK
        djnz _next
        pop af
        ret

; HL = the FCB's byte for the block of its current record.
block_place:
        ld a,(ix + FCB_RECORD)
        rrca
        rrca
        rrca
        and 0Fh
        add a,FCB_BLOCKS
        ld e,a
        ld d,0
        push ix
        pop hl
        add hl,de
        ret

; HL = the disk's record for the current one, which is in block A, and DE = the transfer address.
; Keeps BC.
current_record:
        call first_record
        ld a,(ix + FCB_RECORD)
        and BLOCK_RECORDS - 1
        or l
        ld l,a
        ld de,(transfer_address)
        ret

first_record:
        ld l,a
        ld h,0
        add hl,hl
        add hl,hl
        add hl,hl
        ret

; Starts a read, or with A = 1 a write.
begin_transfer:
        ld (writing),a
        call use_fcb_drive
        xor a
        ld (filling),a
        ld a,(writing)
        or a
        ret z
        call check_writable
        push ix
        pop hl
        jp check_entry

; These two start a transfer as above, and move the FCB to its next record or to its random one.
; Carry and a result if they cannot.
reach_next:
        call begin_transfer
        ld a,(ix + FCB_RECORD)
        cp EXTENT_RECORDS
        ccf
        ret nc
        call extent_number
        inc hl
        call reach_extent
        jp c,no_data
        ld (ix + FCB_RECORD),0
        ret

reach_random:
        call begin_transfer
        ld a,(ix + FCB_RANDOM + 2)
        or a
        ld a,BEYOND_THE_DISK
        jp nz,fail_with
        call extent_number
        ex de,hl
        ld a,(ix + FCB_RANDOM)
        ld l,(ix + FCB_RANDOM + 1)
        ld h,0
        add a,a
        adc hl,hl
        rrca
        ld (ix + FCB_RECORD),a
        sbc hl,de
        ret z
        add hl,de
        call reach_extent
        jp c,fail_with
        ret

; Moves the FCB to extent HL, which a write may create. Carry and A = the cause if it cannot, and
; then it stays where it was.
reach_extent:
        push hl
        call close_extent
        pop hl
        ld a,CANNOT_CLOSE
        ret c
        ld e,(ix + FCB_EXTENT)
        ld d,(ix + FCB_MODULE)
        push de
        ld a,l
        and 1Fh
        ld (ix + FCB_EXTENT),a
        add hl,hl
        add hl,hl
        add hl,hl
        ld (ix + FCB_MODULE),h
        call open_extent
        jr nc,_done
        ld a,(writing)
        cp 1
        ld a,NO_EXTENT
        jr c,_done
        call create_extent
        ld a,DIRECTORY_FULL
_done:  pop de
        ret nc
        ld (ix + FCB_EXTENT),e
        ld (ix + FCB_MODULE),d
        ret

; HL = the number of the extent of the FCB, or entry, at IX.
extent_number:
        ld a,(ix + FCB_MODULE)
        and 0Fh
        call first_record
        add hl,hl
        add hl,hl
        ld a,(ix + FCB_EXTENT)
        and 1Fh
        or l
        ld l,a
        ret

; A and HL = the three bytes of the number of record C in that extent.
record_number:
        call extent_number
        ld a,h
        ld h,l
        ld l,0
        srl a
        rr h
        rr l
        ld b,0
        add hl,bc
        adc a,b
        ret

set_random:
        ld c,(ix + FCB_RECORD)
        call record_number
store_random:
        ld (ix + FCB_RANDOM),l
        ld (ix + FCB_RANDOM + 1),h
        ld (ix + FCB_RANDOM + 2),a
        ret

; Sets the random record to the one after the file's last.
file_size:
        call use_fcb_drive
        xor a
        ld h,a
        ld l,a
        call store_random
        call find_name
_next:  ret c
        push ix
        push hl
        pop ix
        ld c,(ix + FCB_COUNT)
        call record_number
        pop ix
        ld c,a
        ld a,l
        sub (ix + FCB_RANDOM)
        ld a,h
        sbc a,(ix + FCB_RANDOM + 1)
        ld a,c
        sbc a,(ix + FCB_RANDOM + 2)
        ld a,c
        call nc,store_random
        call next_match
        jr _next
