; The functions that work on files' names and extents.

UNCHANGED       equ 7           ; a bit of an FCB's module byte

searched_fcb:   dw 0

open_file:
        call use_fcb_drive
        ld (ix + FCB_MODULE),0
        call open_extent
        jp c,not_found
        jp return_place

; Fills in the FCB from its extent's entry. Carry if there is none.
open_extent:
        call find_extent
        ret c
        push ix
        pop de
        inc hl
        inc de
        ld bc,ENTRY_SIZE - 1
        ldir
        set UNCHANGED,(ix + FCB_MODULE)
        ret

create_file:
        call use_fcb_drive
        ld (ix + FCB_MODULE),0
        call create_extent
        jp c,not_found
        jp return_place

; Makes an empty entry for the FCB's extent. Carry if the directory is full.
create_extent:
        call check_writable
        call rewind
_look:  call next_entry
        ret c
        ld a,(hl)
        cp FREE_ENTRY
        jr nz,_look
        ld a,(user)
        ld (hl),a
        inc hl
        ex de,hl
        ld (ix + FCB_SPARE),0
        res UNCHANGED,(ix + FCB_MODULE)
        push ix
        pop hl
        inc hl
        ld bc,FCB_COUNT - 1
        ldir
        ld b,ENTRY_SIZE - FCB_COUNT
        xor a
_clear: ld (hl),a
        ld (de),a
        inc hl
        inc de
        djnz _clear
        set UNCHANGED,(ix + FCB_MODULE)
        call note_used
        call write_entry
        or a
        ret

close_file:
        call use_fcb_drive
        call close_extent
        jp c,not_found
        jp return_place

; Brings the extent's entry up to date. Carry if it is gone, or has other blocks than the FCB.
close_extent:
        or a
        bit UNCHANGED,(ix + FCB_MODULE)
        ret nz
        call find_extent
        ret c
        ld bc,FCB_COUNT
        add hl,bc
        push hl
        ex de,hl
        push ix
        pop hl
        add hl,bc
        ld b,ENTRY_SIZE - FCB_BLOCKS
_block: inc hl
        inc de
        ld a,(de)
        or a
        jr z,_take
        cp (hl)
        jr z,_next
        inc (hl)
        dec (hl)
        jr z,_give
        pop hl
        scf
        ret
_give:  ld (hl),a
_take:  ld a,(hl)
        ld (de),a
_next:  djnz _block
        pop hl
        ld a,(ix + FCB_COUNT)
        ld (hl),a
        call write_entry
        set UNCHANGED,(ix + FCB_MODULE)
        or a
        ret

; These two copy the record that holds the entry to the transfer address. A question mark for the
; drive finds every entry, free or not.
find_first:
        ld (searched_fcb),ix
        call use_fcb_drive
        ld a,(ix + FCB_DRIVE)
        sub '?'
        jr z,_search
        ld a,(ix + FCB_EXTENT)
        cp '?'
        jr z,_module
        ld (ix + FCB_MODULE),0
_module:
        ld a,FCB_COUNT
_search:
        call first_match
        jr give_record
find_next:
        ld ix,(searched_fcb)
        call use_fcb_drive
        call next_match
give_record:
        jp c,not_found
        ld hl,(entry_buffer)
        ld de,(transfer_address)
        ld bc,RECORD_SIZE
        ldir
        jp return_place

delete_file:
        ld hl,_delete
        jr change_entries
_delete:
        call check_entry
        ld (hl),FREE_ENTRY
        ld e,0
        jp mark_blocks

rename_file:
        ld hl,_rename
        jr change_entries
_rename:
        call check_entry
        ld bc,FCB_NEW_NAME
        jr copy_name

set_attributes:
        ld hl,_set
        jr change_entries
_set:   ld bc,FCB_NAME

; Gives the entry at HL the name at offset BC of the FCB.
copy_name:
        inc hl
        ex de,hl
        push ix
        pop hl
        add hl,bc
        ld c,NAME_SIZE
        ldir
        ret

; Has the routine at HL change each entry of the FCB's files.
change_entries:
        ld (_change + 1),hl
        call use_fcb_drive
        call check_writable
        call not_found
        call find_name
_next:  ret c
_change:
        call 0
        call write_entry
        call return_place
        call next_match
        jr _next

; Refuses to change the entry or FCB at HL if its file is read-only. Keeps HL.
check_entry:
        push hl
        ld de,FCB_READ_ONLY
        add hl,de
        bit 7,(hl)
        pop hl
        ret z
        ld de,read_only_text
        jp drive_error
