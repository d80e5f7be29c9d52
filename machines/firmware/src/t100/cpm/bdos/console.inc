; The console's functions.

TAB_STOPS       equ 8

column:         db 0
first_column:   db 0            ; of the line being typed
kept_key:       db 0            ; taken while looking for Ctrl-S
printing:       db 0            ; Ctrl-P turns it over

; A = the next key.
get_key:
        ld hl,kept_key
        ld a,(hl)
        ld (hl),0
        or a
        ret nz
        jp KEY_IN

; Returns NZ if a key waits. Ctrl-S waits for another, and then Ctrl-C ends the program.
key_waits:
        ld a,(kept_key)
        or a
        ret nz
        call KEY_STATUS
        or a
        ret z
        call KEY_IN
        cp CTRL_S
        jr z,_pause
        ld (kept_key),a
        or a
        ret
_pause: call KEY_IN
        cp CTRL_C
        jr z,take_break
        xor a
        ret

take_break:
        ld b,ENDED_BY_BREAK
        jp abandon

console_status:
        call key_waits
        ret z
        ld a,1
        jp return_a

read_reader:
        call READER_IN
        jp return_a

; E = FFh reads a key without waiting, FEh only asks whether there is one, and the rest are shown.
direct_console:
        ld a,c
        cp 0FEh
        jp c,SCREEN_OUT
        push bc
        ld a,(kept_key)
        or a
        call z,KEY_STATUS
        pop bc
        or a
        ret z
        inc c
        ld a,0FFh
        call z,get_key
        jp return_a

read_and_echo:
        call get_key
        call return_a
        ld c,a
        cp ' '
        jr nc,put_cooked
        cp CR
        jr z,put_cooked
        cp LF
        jr z,put_cooked
        cp BS
        jr z,put_cooked
        cp TAB
        ret nz

; Shows C, follows the column and expands tabs. Keeps B, DE and HL.
put_cooked:
        ld a,c
        cp TAB
        jr nz,_plain
_tab:   ld c,' '
        call _plain
        ld a,(column)
        and TAB_STOPS - 1
        jr nz,_tab
        ret
_plain: push hl
        push de
        push bc
        call key_waits
        pop bc
        push bc
        call SCREEN_OUT
        pop bc
        push bc
        ld a,(printing)
        or a
        call nz,PRINTER_OUT
        pop bc
        ld hl,column
        ld a,c
        cp RUBOUT
        jr z,_done
        cp BS
        jr z,_back
        cp CR
        jr z,_left
        cp ' '
        jr c,_done
        inc (hl)
        jr _done
_left:  ld (hl),1
_back:  dec (hl)
_done:  pop de
        pop hl
        ret

; Shows the text at DE, up to a dollar sign.
write_string:
        ld a,(de)
        cp '$'
        ret z
        ld c,a
        call put_cooked
        inc de
        jr write_string

; Reads a line into the buffer at IX: its room, its length, and then the text.
read_line:
        ld a,(column)
        ld (first_column),a
        ld (ix + 1),0
_next:  call get_key
        and 7Fh
        cp CR
        jr z,_end
        cp LF
        jr z,_end
        call edit_key
        ld a,(ix + 1)
        cp (ix + 0)
        jr c,_next
_end:   ld c,CR
        jr put_cooked

edit_key:
        cp BS
        jr z,rub_out
        cp RUBOUT
        jr z,rub_out
        cp CTRL_U
        jr z,_cancel
        cp CTRL_X
        jr z,_cancel
        cp CTRL_P
        jr z,_printer
        ld c,a
        inc (ix + 1)
        ld e,(ix + 1)
        ld d,0
        push ix
        pop hl
        add hl,de
        inc hl
        ld (hl),c
        cp ' '
        jp nc,put_cooked
        cp TAB
        jp z,put_cooked
        ld b,c
        ld c,'^'
        call put_cooked
        ld a,b
        add a,'@'
        ld c,a
        call put_cooked
        dec e
        ret nz
        ld a,b
        cp CTRL_C
        jp z,take_break
        ret
_printer:
        ld hl,printing
        ld a,(hl)
        cpl
        ld (hl),a
        ret
_cancel:
        ld (ix + 1),1

; Takes the last character off the line and off the screen, however wide it was shown.
rub_out:
        ld a,(ix + 1)
        or a
        ret z
        ld b,a
        dec (ix + 1)
        ld a,(first_column)
        ld e,a
        push ix
        pop hl
        inc hl
        jr _count
_width: inc hl
        ld a,(hl)
        cp TAB
        jr nz,_other
        ld a,e
        or TAB_STOPS - 1
        ld e,a
        jr _one
_other: cp ' '
        jr nc,_one
        inc e
_one:   inc e
_count: djnz _width
_erase: ld a,(column)
        cp e
        ret z
        ld c,BS
        call put_cooked
        ld c,' '
        call put_cooked
        ld c,BS
        call put_cooked
        jr _erase
