; File control blocks: reading and writing records. Throughout, ES:BX = the FCB.

; The results in AL.
NO_MORE_DATA  equ 1                     ; or no more room
SEGMENT_FULL  equ 2
PARTLY_FILLED equ 3

RECORDS_PER_BLOCK equ 128
LONG_RECORD       equ 64                ; from this size up, a random record's number has three bytes

; 14h and 15h.
fcb_read:
        mov di, read_records
        jmp fcb_write.transfer
fcb_write:
        mov di, write_records
.transfer:
        call locate_fcb
        call sequential_record
        mov cx, 1
        call transfer_records
        jmp set_sequential_record

; 21h and 22h.
fcb_read_random:
        mov di, read_records
        jmp fcb_write_random.transfer
fcb_write_random:
        mov di, write_records
.transfer:
        call locate_fcb
        call random_record
        call set_sequential_record
        mov cx, 1
        jmp transfer_records

; 27h and 28h: CX records, and CX = how many were moved.
fcb_read_block:
        mov di, read_records
        jmp fcb_write_block.transfer
fcb_write_block:
        mov di, write_records
.transfer:
        call locate_fcb
        call random_record
        call transfer_records
        mov [bp + caller.cx], cx
        call set_sequential_record
        jmp set_random_record

; 24h.
fcb_set_random:
        call locate_fcb
        call sequential_record

set_random_record:
        mov [es:bx + fcb.random], ax
        mov [es:bx + fcb.random + 2], dl
        cmp word [es:bx + fcb.record_size], LONG_RECORD
        jae .done
        mov [es:bx + fcb.random + 3], dh
.done:  ret

; 23h: sets the random record to the file's size in records.
fcb_size_in_records:
        call aim_at_fcb
        call first_match
        jc file_not_found
        call record_size
        mov cx, ax
        dec ax
        xor dx, dx
        add ax, [di + entry.size]
        adc dx, [di + entry.size + 2]
        mov si, ax
        mov ax, dx
        xor dx, dx
        div cx
        xchg ax, si
        div cx
        mov dx, si
        call set_random_record
        jmp return_zero

; AX = the size of a record.
record_size:
        cmp word [es:bx + fcb.record_size], 0
        jne .known
        mov word [es:bx + fcb.record_size], USUAL_RECORD
.known: mov ax, [es:bx + fcb.record_size]
        ret

; DX:AX = the record that the block and record fields name.
sequential_record:
        mov ax, RECORDS_PER_BLOCK
        mul word [es:bx + fcb.block]
        add al, [es:bx + fcb.record]
        adc ah, 0
        adc dx, 0
        ret

; Keeps AX.
set_sequential_record:
        save ax, dx
        mov [es:bx + fcb.record], al
        and byte [es:bx + fcb.record], RECORDS_PER_BLOCK - 1
        shl ax, 1
        rcl dx, 1
        mov [es:bx + fcb.block], ah
        mov [es:bx + fcb.block + 1], dl
        restore ax, dx
        ret

; DX:AX = the random record.
random_record:
        call record_size
        mov dx, [es:bx + fcb.random + 2]
        cmp ax, LONG_RECORD
        jb .whole
        mov dh, 0
.whole: mov ax, [es:bx + fcb.random]
        ret

; Has the routine DI move CX records from record DX:AX on. It gives the caller the result in AL,
; and leaves CX = the records moved and DX:AX = the record after them.
transfer_records:
        save ax, dx, di
        push ax
        mov word [bp + caller.recovery], .unusable
        call load_fcb
        call record_size
        mov di, ax
        mul dx
        mov [si + file.position + 2], ax
        pop ax
        mul di
        mov [si + file.position], ax
        add [si + file.position + 2], dx

; The records must fit in what is left of the transfer address's segment.
        mov byte [bp + caller.al], 0
        mov ax, [transfer_address]
        neg ax
        jnz .room
        dec ax
.room:  xor dx, dx
        div di
        cmp cx, ax
        jbe .fits
        mov byte [bp + caller.al], SEGMENT_FULL
        mov cx, ax
.fits:  mov ax, di
        pop di
        save bx, es
        mov bx, ax
        mul cx
        mov cx, ax
        cmp byte [bp + caller.al], SEGMENT_FULL
        jne .move
        jcxz .moved
.move:  mov dx, di
        les di, [transfer_address]
        call dx
.moved: restore bx, es
        call store_fcb
        restore ax, dx
        add ax, cx
        adc dx, 0
        ret
.unusable:
        mov byte [bp + caller.al], NO_MORE_DATA
        jmp dos_return

; These two move CX bytes at ES:DI, in records of BX bytes, and set CX to the records moved.
; A last record that the file only partly fills is made up with zeros.
read_records:
        push cx
        call read_file
        add di, cx
        pop ax
        call count_records
        test dx, dx
        jz .done
        mov byte [bp + caller.al], PARTLY_FILLED
        inc cx
        push cx
        mov cx, bx
        sub cx, dx
        mov al, 0
        rep stosb
        pop cx
.done:  ret

write_records:
        test byte [si + file.flags], IS_DEVICE
        jnz .device
        push cx
        call write_file
        pop ax
        jmp count_records
.device:
        push cx
        call write_file                 ; it may stop at a Ctrl-Z, which is no lack of room
        pop cx
        mov ax, cx

; Given that CX bytes of AX were moved, CX = the whole records and DX = the bytes left over.
count_records:
        cmp cx, ax
        je .divide
        mov byte [bp + caller.al], NO_MORE_DATA
.divide:
        mov ax, cx
        xor dx, dx
        div bx
        mov cx, ax
        ret
