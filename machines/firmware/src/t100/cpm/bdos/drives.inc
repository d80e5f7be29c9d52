; Drives: selecting them, their records and blocks, and their errors.

; The BIOS's header for a drive, and the parameters that it points to.
HEADER_SIZE     equ 16
TRACK_RECORDS   equ 0
LAST_BLOCK      equ 5
LAST_ENTRY      equ 7
DIRECTORY_BLOCKS equ 9
FIRST_TRACK     equ 13
PARAMETERS_SIZE equ 15

current_drive:  db 0
user:           db 0
in_use:         db 0            ; the drive that the function works on
drive_bit:      db 0
logged:         db 0            ; a bit for each drive whose directory has been read
protected:      db 0
transfer_address: dw DEFAULT_DMA

header_at:      dw 0
header:
skew_table:     ds 8
entry_buffer:   dw 0
parameters_at:  dw 0
checks:         dw 0
allocation:     dw 0
parameters:     ds PARAMETERS_SIZE

reset_disks:
        xor a
        ld (logged),a
        ld (protected),a
        ld hl,DEFAULT_DMA
        ld (transfer_address),hl
        ld c,a

select_drive:
        ld a,c
        call use_drive
        ld a,(in_use)
        ld (current_drive),a
        ret

; Puts the FCB's drive to use.
use_fcb_drive:
        ld a,(ix + FCB_DRIVE)
        and 1Fh
        dec a
        cp ('?' AND 1Fh) - 1     ; below that lie the drives, and above it 0 has wrapped round
        jr c,use_drive
use_current_drive:
        ld a,(current_drive)

; Puts drive A to use, and reads its directory if that has not been done.
use_drive:
        ld (in_use),a
        ld c,a
        call DISK_SELECT
        ld a,h
        or l
        ld de,no_drive_text
        jr z,drive_error
        ld (header_at),hl
        ld de,header
        ld bc,HEADER_SIZE
        ldir
        ld hl,(parameters_at)
        ld de,parameters
        ld c,PARAMETERS_SIZE
        ldir
        ld a,(in_use)
        ld b,a
        inc b
        xor a
        scf
_shift: rla
        djnz _shift
        ld (drive_bit),a
        ld hl,logged
        and (hl)
        ret nz
        jp log_in

; Refuses a change to a drive that is protected, or whose disk has been changed.
check_writable:
        ld a,(drive_bit)
        ld hl,protected
        and (hl)
        ret z
        ld de,protected_text

; Shows the error at DE, waits for a key and ends the program.
drive_error:
        push de
        ld a,(in_use)
        add a,'A'
        ld (_letter),a
        ld de,_text
        call write_string
        pop de
        call write_string
        call get_key
        ld b,ENDED_BY_ERROR
        jp abandon
_text:  db CR, LF, "BDOS error on "
_letter:
        db "A: $"
no_drive_text:  db "no such drive$"
protected_text: db "the disk is read-only$"
read_only_text: db "the file is read-only$"
bad_sector_text: db "bad sector$"

protect_drive:
        call use_current_drive
protect_in_use:
        ld a,(drive_bit)
        ld hl,protected
        or (hl)
        ld (hl),a
        ret

reset_drives:
        ld a,c
        cpl
        ld c,a
        ld hl,logged
        and (hl)
        ld (hl),a
        inc hl                  ; protected
        ld a,c
        and (hl)
        ld (hl),a
        ret

get_logged:
        ld a,(logged)
        jp return_a

get_protected:
        ld a,(protected)
        jp return_a

get_drive:
        ld a,(current_drive)
        jp return_a

get_allocation:
        call use_current_drive
        ld hl,(allocation)
        jp return_hl

get_parameters:
        call use_current_drive
        ld hl,(parameters_at)
        jp return_hl

; Programs that go on to call the BIOS expect it to have the address too.
set_address:
        ld (transfer_address),de
restore_address:
        ld bc,(transfer_address)
        jp DISK_ADDRESS

user_number:
        ld a,c
        inc c
        jr z,_get
        and 1Fh
        ld (user),a
        ret
_get:   ld a,(user)
        jp return_a

; Reads record HL of the disk, counted from the directory, to DE.
read_record:
        call aim_at_record
        call DISK_READ
        jr check_transfer

; Writes it from DE. C says what kind of record it is.
write_record:
        push bc
        call aim_at_record
        pop bc
        call DISK_WRITE
check_transfer:
        or a
        jr z,restore_address
        ld de,bad_sector_text
        jp drive_error

aim_at_record:
        push de
        ld de,(parameters + TRACK_RECORDS)
        ld bc,(parameters + FIRST_TRACK)
        dec bc
        or a
_track: inc bc
        sbc hl,de
        jr nc,_track
        add hl,de
        push hl
        call DISK_TRACK
        pop bc
        ld de,(skew_table)
        call DISK_TRANSLATE
        ld b,h
        ld c,l
        call DISK_RECORD
        pop bc
        jp DISK_ADDRESS

; HL = the byte of the allocation map for block C, and A = its bit. Keeps BC.
block_bit:
        push bc
        ld a,c
        and 7
        ld b,a
        inc b
        ld a,1
_shift: rrca
        djnz _shift
        srl c
        srl c
        srl c
        ld hl,(allocation)
        add hl,bc
        pop bc
        ret

; Takes the lowest free block, in C. Returns Z if there is none.
take_block:
        ld c,0
_next:  ld a,(parameters + LAST_BLOCK)
        cp c
        ret z
        inc c
        call block_bit
        ld b,a
        and (hl)
        jr nz,_next
        ld a,b
        or (hl)
        ld (hl),a
        ret

; Marks the blocks of the entry at HL as taken if E is FFh, and as free if it is 0.
mark_blocks:
        ld bc,FCB_BLOCKS
        add hl,bc
        ld b,ENTRY_SIZE - FCB_BLOCKS
_next:  ld a,(hl)
        or a
        jr z,_none
        ld c,a
        push hl
        call block_bit
        ld d,a
        ld a,(hl)
        xor e
        and d
        xor (hl)
        ld (hl),a
        pop hl
_none:  inc hl
        djnz _next
        ret
