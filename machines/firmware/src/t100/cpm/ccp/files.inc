; The built-in commands that work on files.

use_default_address:
        ld de,DEFAULT_DMA
use_address:
        ld c,SET_ADDRESS
        jp BDOS_CALL

; Calls function C on `fcb`. Returns Z if it found nothing, with A one more than its result.
file_call:
        ld de,fcb
        call BDOS_CALL
        inc a
        ret

; Reads or writes, by function C, the file's next record at HL. Returns Z for success. Keeps HL.
move_record:
        push hl
        push bc
        ex de,hl
        call use_address
        pop bc
        call file_call
        pop hl
        dec a
        ret

; As take_name, for a command that needs exactly one file.
take_one_name:
        call take_name
check_one_name:
        ld hl,fcb + FCB_NAME
        ld a,(hl)
        cp ' '
        jp z,not_understood
        ld bc,NAME_SIZE
        ld a,'?'
        cpir
        jp z,not_understood
        ret

list_files:
        call take_name
        ld de,fcb + FCB_NAME
        ld a,(de)
        cp ' '
        ld a,'?'
        ld b,NAME_SIZE
        call z,fill
        ld c,FIND_FIRST
        call file_call
        jp z,no_file
        ld e,NAMES_IN_A_ROW + 1
_entry: dec a
        rrca
        rrca
        rrca
        add a,DEFAULT_DMA + FCB_SYSTEM
        ld l,a
        ld h,0
        bit 7,(hl)
        call z,print_name
        push de
        ld c,FIND_NEXT
        call file_call
        pop de
        jr nz,_entry
        ret

; Prints the entry whose byte FCB_SYSTEM is at HL. E counts down the places left in the row.
print_name:
        dec e
        jr nz,_name
        ld e,NAMES_IN_A_ROW
        call new_line
_name:  ld bc,FCB_NAME - FCB_SYSTEM
        add hl,bc
        ld b,STEM_SIZE
        call _field
        ld b,ENDING_SIZE
        call _field
        jr _space
_field: ld a,(hl)
        and 7Fh
        call print_char
        inc hl
        djnz _field
_space: ld a,' '
        jp print_char

erase_files:
        call take_name
        ld c,DELETE
        call file_call
        jp z,no_file
        ret

; REN NEW=OLD.
rename_file:
        call take_one_name
        ld c,FIND_FIRST
        call file_call
        jr nz,_exists
        ld hl,fcb
        ld de,fcb + FCB_NEW_NAME - 1
        ld bc,1 + NAME_SIZE
        ldir
        call skip_blanks
        cp '='
        jp nz,not_understood
        inc hl
        ld (cursor),hl
        call take_one_name
        ld a,(fcb + FCB_NEW_NAME - 1)
        ld hl,fcb + FCB_DRIVE
        or a
        jr z,_rename
        ld (hl),a
_rename:
        ld c,RENAME
        call file_call
        jp z,no_file
        ret
_exists:
        call complain
        db "File exists", 0

type_file:
        call take_one_name
        ld c,OPEN
        call file_call
        jp z,no_file
_read:  ld hl,DEFAULT_DMA
        ld c,READ
        call move_record
        ret nz
_next:  ld a,(hl)
        cp CTRL_Z
        ret z
        call print_char
        inc l
        jr nz,_next
        jr _read

; SAVE PAGES FILE.
save_memory:
        call take_number
        push af
        call take_one_name
        ld c,DELETE
        call file_call
        ld c,CREATE
        call file_call
        jr z,_full
        ld hl,PROGRAM_AREA
_next:  pop af
        cp h
        jr c,_close
        push af
        ld c,WRITE
        call move_record
        jr nz,_full
        ld de,RECORD_SIZE
        add hl,de
        jr _next
_close: ld c,CLOSE
        call file_call
        ret nz
_full:  call complain
        db "No space", 0
