; Sizes, tests and clears the memory of a board whose display has its own.
;
; The machine supplies
;   MEMORY_STEP_KB   what the size of sound memory is a multiple of
;   FAULT_MEMORY     the bit of `faults` for any other size

BLOCK_KB  equ 16
MEMORY_KB equ 640

; Clears memory from 2 KB up, as far as it works. Unless the high byte of BP says that this is a
; warm start, every byte is read back. Changes any register but DS.
test_memory:
        mov bx, 0x80                    ; a segment, and DX = the KB below its block's end
        mov dx, BLOCK_KB
        mov si, (BLOCK_KB - 2) * 512
.block: mov es, bx
        call .lines_work
        jne .ended
        xor ax, ax
        xor di, di
        mov cx, si
        rep stosw
        test bp, 0xFF00
        jnz .good
        xor di, di
        mov cx, si
        repe scasw
        jne .ended
.good:  mov [memory_size], dx
        mov bx, dx
        mov cl, 6
        shl bx, cl
        mov si, BLOCK_KB * 512
        add dx, BLOCK_KB
        cmp dx, MEMORY_KB
        jbe .block
.ended: test word [memory_size], MEMORY_STEP_KB - 1 ; the end of a card is no fault
        jz .done
        or byte [faults], FAULT_MEMORY
.done:  ret

; Gives each address line a word of its own, with another data bit. Zero flag if all read back.
.lines_work:
        mov di, 0x2000
.write: mov ax, di
        not ax
        mov [es:di], ax
        shr di, 1
        cmp di, 1
        ja .write
        mov di, 0x2000
.read:  mov ax, [es:di]
        not ax
        cmp ax, di
        jne .done
        shr di, 1
        cmp di, 1
        ja .read
        ret
