; The directory of the drive in use. A checksum of each record shows when the disk has been changed.

FREE_ENTRY      equ 0E5h
BEFORE_FIRST    equ 0FFh

entry_number:   db 0
search_length:  db 0            ; the bytes of the FCB that must match
logging_in:     db 0

; Reads the directory, to learn which blocks are free.
log_in: ld a,(drive_bit)
        ld hl,logged
        or (hl)
        ld (hl),a
        ld (logging_in),a
        ld hl,(allocation)
        ld a,(parameters + LAST_BLOCK)
        rrca
        rrca
        rrca
        and 1Fh
        ld b,a
        ld a,(parameters + DIRECTORY_BLOCKS)
        ld (hl),a
_clear: inc hl
        ld (hl),0
        djnz _clear
        call used_entries
        ld (hl),0
        call rewind
_next:  call next_entry
        jr c,_done
        ld a,(hl)
        cp FREE_ENTRY
        jr z,_next
        ld e,0FFh
        call mark_blocks
        call note_used
        jr _next
_done:  xor a
        ld (logging_in),a
        ret

; HL = a spare byte of the drive's header, which counts the entries up to the last in use.
used_entries:
        ld hl,(header_at)
        inc hl
        inc hl
        ret

note_used:
        call used_entries
        ld a,(entry_number)
        cp (hl)
        ret c
        inc a
        ld (hl),a
        ret

rewind: ld a,BEFORE_FIRST
        ld (entry_number),a
        jp DISK_HOME

; HL = the next entry. Carry if there is none.
next_entry:
        ld hl,entry_number
        ld a,(parameters + LAST_ENTRY)
        cp (hl)
        scf
        ret z
        inc (hl)
        ld a,(hl)
        and 3
        jr nz,this_entry
        call directory_record
        call read_record
        call checksum
        cp (hl)
        jr z,this_entry
        ld b,a
        ld a,(logging_in)
        or a
        jr z,_changed
        ld (hl),b
        jr this_entry
_changed:
        call protect_in_use

; HL = the entry that has been reached.
this_entry:
        ld a,(entry_number)
        and 3
        rrca
        rrca
        rrca
        ld e,a
        ld d,0
        ld hl,(entry_buffer)
        add hl,de
        ret

; HL = the number of the record that holds the entry, and DE = the buffer. Keeps A.
directory_record:
        ld hl,(entry_number)
        ld h,0
        srl l
        srl l
        ld de,(entry_buffer)
        ret

; A = the sum of the buffer, and HL = where that is kept.
checksum:
        ld hl,(entry_buffer)
        ld b,RECORD_SIZE
        xor a
_add:   add a,(hl)
        inc hl
        djnz _add
        call directory_record
        ld de,(checks)
        add hl,de
        ret

write_entry:
        call check_writable
        call checksum
        ld (hl),a
        call directory_record
        ld c,TO_DIRECTORY
        jp write_record

; HL = the first entry of the FCB's file, or of its extent. Carry if there is none.
find_name:
        ld a,FCB_EXTENT
        jr first_match
find_extent:
        ld a,FCB_COUNT

; HL = the first entry that has the user and the FCB's first A bytes. With 0, any entry will do.
first_match:
        ld (search_length),a
        call rewind
next_match:
        ld a,(search_length)
        or a
        jr z,next_entry
        call used_entries
        ld a,(entry_number)
        inc a
        cp (hl)
        ccf
        ret c
        call next_entry
        ret c
        ld a,(user)
        cp (hl)
        jr nz,next_match
        push ix
        pop de
        ld b,0
_byte:  inc hl
        inc de
        inc b
        ld a,(search_length)
        cp b
        jr z,this_entry
        ld a,b
        cp FCB_SPARE
        jr z,_byte
        ld a,(de)
        cp '?'
        jr z,_byte
        xor (hl)
        and 7Fh
        jr z,_byte
        jr next_match

; Gives the caller the entry's place in its record.
return_place:
        ld a,(entry_number)
        and 3
        jp return_a
