; Finds the ROMs on adapters and lets each one start.
;
; The machine supplies
;   ROM_SCAN_END   the first segment that is not scanned
;   rom_check      zero flag if the CX blocks at DS:0 are sound; may change AX, BX, CX, DX, SI and DS
;   rom_start      starts the ROM at segment DX, by way of rom_call; may change any register
;   rom_rejected   told of the segment DX that failed, with DS the data area

ROM_SCAN_START equ 0xC000
ROM_SIGNATURE  equ 0xAA55
ROM_LENGTH     equ 2
ROM_ENTRY      equ 3
ROM_STEP       equ 0x80                 ; paragraphs
BLOCK_BYTES    equ 512

; Changes any register but DS.
rom_scan:
        mov dx, ROM_SCAN_START
        mov bx, ROM_SCAN_END
; The same from segment DX to just below segment BX.
rom_scan_between:
.next:  call rom_find
        jc .done
        cmp dx, bx
        jae .done
        save ax, bx, ds
        push dx
        mov ds, dx
        call rom_check
        pop dx
        mov ds, [cs:bios_data_segment]
        jnz .bad
        call rom_start
        jmp .returned
.bad:   call rom_rejected
.returned:
        restore dx, bx, ds
        jmp .next
.done:  ret

; Calls the ROM at segment DX, and returns its registers but for DS, which is then the data area.
rom_call:
        push cs
        call .enter
        cld
        mov ds, [cs:bios_data_segment]
        ret
.enter: push dx
        mov ax, ROM_ENTRY
        push ax
        retf

; Looks for a ROM from segment DX up: DX = its segment, CX = its blocks, AX = where to look next.
; Carry if there is none.
rom_find:
        push ds
.look:  cmp dx, ROM_SCAN_END
        cmc
        jc .done
        mov ds, dx
        cmp word [0], ROM_SIGNATURE
        je .found
        add dx, ROM_STEP
        jmp .look
.found: xor ch, ch
        mov cl, [ROM_LENGTH]
        test cl, cl
        jnz .sized
        mov cl, 0x10000 / BLOCK_BYTES
.sized: mov al, BLOCK_BYTES / 16
        mul cl
        add ax, ROM_STEP - 1
        and ax, -ROM_STEP
        add ax, dx
        jnc .done
        mov ax, ROM_SCAN_END
        clc
.done:  pop ds
        ret

; Sets the zero flag if the CX blocks at DS:0 add up to zero. Changes AX, BX, CX, DX, SI and DS.
rom_sum:
        xor dx, dx
.block: xor si, si
        mov bl, BLOCK_BYTES / 16
.some:
%rep 8
        lodsw
        add dl, al
        add dl, ah
%endrep
        dec bl
        jnz .some
        call rom_next_block
        loop .block
        test dl, dl
        ret

rom_next_block:
        mov ax, ds
        add ax, BLOCK_BYTES / 16
        mov ds, ax
        ret
