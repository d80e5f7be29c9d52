; Loading and starting a program.

MOST_RECORDS    equ (CCP - PROGRAM_AREA) / RECORD_SIZE

run_program:
        call check_one_name
        ld hl,_ending
        ld de,fcb + FCB_NAME + STEM_SIZE
        ld bc,ENDING_SIZE
        ldir
        ld c,OPEN
        call file_call
        jr z,_missing
        ld hl,PROGRAM_AREA
_load:  ld a,h
        cp HIGH CCP
        jr z,_full
        ld c,READ
        call move_record
        jr nz,start_program
        ld de,RECORD_SIZE
        add hl,de
        jr _load
_ending:
        db "COM"
_missing:
        ld a,EVENT_NOT_LOADED
        call report
        call complain
        db "No such program", 0
_full:  ld hl,DEFAULT_DMA
        ld c,READ
        call move_record
        jr nz,start_program
        ld c,FILE_SIZE
        call file_call
        ld hl,(fcb + FCB_RANDOM)
        call report_records
        ld hl,MOST_RECORDS
        call report_records
        ld a,EVENT_TOO_BIG
        call report
        call complain
        db "Program too big", 0

; Reports HL records as paragraphs of 16 bytes.
report_records:
        add hl,hl
        add hl,hl
        add hl,hl
        put REPORT_DATA, l
        put REPORT_DATA, h
        ret

; Reports event A if the command is the host's.
report: ld hl,watched
        inc (hl)
        dec (hl)
        ret z
        out (REPORT_EVENT),a
        ret

; A program that returns makes a warm start, so there is one way for it to end.
start_program:
        call use_default_address
        ld hl,(cursor)
        ld de,DEFAULT_DMA + 1
        ld b,0FFh
_tail:  ld a,(hl)
        ld (de),a
        inc hl
        inc de
        inc b
        or a
        jr nz,_tail
        ld a,b
        ld (DEFAULT_DMA),a
        ld de,FIRST_FCB
        call parse_name
        ld de,SECOND_FCB
        call parse_name
        xor a
        ld (FIRST_FCB + FCB_RECORD),a
        ld sp,stack
        ld hl,0
        push hl
        ld hl,PROGRAM_AREA
        push hl
        ld a,EVENT_STARTED
        jr report
