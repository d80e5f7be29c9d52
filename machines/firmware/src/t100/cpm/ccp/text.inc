; Printing, and taking the line apart.

new_line:
        ld a,CR
        call print_char
        ld a,LF

; Prints A. Keeps BC, DE and HL.
print_char:
        push bc
        push de
        push hl
        ld e,a
        system_call WRITE_CHARACTER
        pop hl
        pop de
        pop bc
        ret

; Prints the text that follows the call, up to a zero, and gives up the command.
complain:
        pop hl
_next:  ld a,(hl)
        or a
        jp z,prompt
        call print_char
        inc hl
        jr _next

not_understood:
        call complain
        db "Invalid command", 0

no_file:
        call complain
        db "No file", 0

; HL = the start of the next word.
skip_blanks:
        ld hl,(cursor)
_next:  ld a,(hl)
        cp ' '
        ret nz
        inc hl
        jr _next

; A = the decimal number that comes next, which must be below 256.
take_number:
        call skip_blanks
        ld b,0
_next:  ld a,(hl)
        sub '0'
        cp 10
        jr nc,not_understood
        ld c,10
_times: add a,b
        jr c,not_understood
        dec c
        jr nz,_times
        ld b,a
        inc hl
        ld a,(hl)
        cp ' ' + 1
        jr nc,_next
        ld (cursor),hl
        ld a,b
        ret

; Makes `fcb` from the next word.
take_name:
        xor a
        ld (fcb + FCB_RECORD),a
        ld de,fcb

; Makes the first 16 bytes of the FCB at DE from the next word.
parse_name:
        call skip_blanks
        ld b,0
        or a
        jr z,_drive
        inc hl
        ld c,(hl)
        dec hl
        sub 'A' - 1
        ld b,a
        ld a,c
        cp ':'
        jr z,_named
        ld b,0
        jr _drive
_named: inc hl
        inc hl
_drive: ld a,b
        ld (de),a
        inc de
        ld b,STEM_SIZE
        call parse_field
        ld a,(hl)
        cp '.'
        jr nz,_ending
        inc hl
_ending:
        ld b,ENDING_SIZE
        call parse_field
        ld (cursor),hl
        ld b,FCB_BLOCKS - FCB_EXTENT
        xor a
fill:   ld (de),a
        inc de
        djnz fill
        ret

; Fills B bytes at DE from the text at HL, and moves both on. What does not fit is dropped.
parse_field:
        call at_delimiter
        ld a,' '
        jr z,fill
        ld a,(hl)
        inc hl
        cp '*'
        jr z,_star
        ld (de),a
        inc de
        djnz parse_field
        jr _drop
_star:  ld a,'?'
        call fill
_drop:  call at_delimiter
        ret z
        inc hl
        jr _drop

; Returns Z if the character at HL cannot be part of a name. Keeps BC, DE and HL.
at_delimiter:
        ld a,(hl)
        push bc
        push hl
        ld hl,_marks
        ld bc,_end - _marks
        cpir
        pop hl
        pop bc
        ret
_marks: db 0, " =_.:;<>"
_end:
