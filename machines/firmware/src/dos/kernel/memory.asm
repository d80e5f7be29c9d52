; The arena: a chain of blocks, each after a paragraph that gives its owner and size.

FIRST_FIT equ 0
BEST_FIT  equ 1
LAST_FIT  equ 2

; Moves ES to the next block's header. Carry after the last.
next_block:
        cmp byte [es:mcb.mark], LAST_BLOCK
        stc
        je .done
        mov ax, es
        add ax, [es:mcb.size]
        jc arena_damaged
        inc ax
        mov es, ax
        call is_block
        jne arena_damaged
.done:  ret

arena_damaged:
        raise ARENA_DAMAGED

; Zero flag, and no carry, if ES is a header.
is_block:
        cmp byte [es:mcb.mark], MORE_BLOCKS
        je .done
        cmp byte [es:mcb.mark], LAST_BLOCK
.done:  ret

first_block:
        mov es, [arena]
        call is_block
        jne arena_damaged
        ret

; Adds to block ES the free blocks that follow it.
absorb_free:
        save cx, es
        call next_block
        jc .done
        cmp word [es:mcb.owner], 0
        jne .done
        mov al, [es:mcb.mark]
        mov cx, [es:mcb.size]
        inc cx
        pop es
        mov [es:mcb.mark], al
        add [es:mcb.size], cx
        pop cx
        jmp absorb_free
.done:  restore cx, es
        ret

; Cuts block ES down to BX paragraphs. The rest becomes a free block.
split_block:
        save cx, ds
        mov cx, [es:mcb.size]
        sub cx, bx
        jz .done
        dec cx
        mov ax, es
        add ax, bx
        inc ax
        mov ds, ax
        mov al, MORE_BLOCKS
        xchg al, [es:mcb.mark]
        mov [mcb.mark], al
        mov word [mcb.owner], 0
        mov [mcb.size], cx
        mov [es:mcb.size], bx
.done:  restore cx, ds
        ret

; AX = a new block of BX paragraphs, for the current process. Carry if there is none, and then
; BX = the size of the largest.
allocate:
        save cx, dx, si, di, es
        xor dx, dx                      ; the largest size
        xor si, si                      ; the block chosen, whose size is DI
        call first_block
.look:  cmp word [es:mcb.owner], 0
        jne .next
        call absorb_free
        mov cx, [es:mcb.size]
        cmp cx, dx
        jbe .fits
        mov dx, cx
.fits:  cmp cx, bx
        jb .next
        test si, si
        jz .choose
        cmp byte [strategy], BEST_FIT
        jb .next
        ja .choose
        cmp cx, di
        jae .next
.choose:
        mov si, es
        mov di, cx
.next:  call next_block
        jnc .look
        test si, si
        jnz .take
        mov bx, dx
        stc
        jmp .done
.take:  mov es, si
        cmp byte [strategy], LAST_FIT
        jb .split
        sub di, bx
        jz .split
        push bx
        lea bx, [di - 1]
        call split_block
        pop bx
        call next_block
.split: call split_block
        mov ax, [current_psp]
        mov [es:mcb.owner], ax
        mov ax, es
        inc ax
        clc
.done:  restore cx, dx, si, di, es
        ret

; Gives the block at AX to process DX, or frees it if DX is 0. Keeps AX.
set_owner:
        save ax, es
        dec ax
        mov es, ax
        mov [es:mcb.owner], dx
        restore ax, es
        ret

; Frees all that process BX owns. Changes ES.
free_all:
        call first_block
.look:  cmp [es:mcb.owner], bx
        jne .next
        mov word [es:mcb.owner], 0
.next:  call next_block
        jnc .look
        ret

; Makes block ES BX paragraphs long. Carry if it cannot be; it is then as long as can be, in BX.
resize: call absorb_free
        cmp [es:mcb.size], bx
        jb .short
        call split_block
        clc
        ret
.short: mov bx, [es:mcb.size]
        ret

; 48h.
allocate_memory:
        call allocate
        jnc return_ax
no_memory:
        mov [bp + caller.bx], bx
        raise NO_MEMORY

; ES = the header of the caller's block ES.
caller_block:
        mov ax, [bp + caller.es]
        dec ax
        mov es, ax
        call is_block
        je .done
        raise BAD_BLOCK
.done:  ret

; 49h.
free_memory:
        call caller_block
        mov word [es:mcb.owner], 0
        ret

; 4Ah.
resize_memory:
        call caller_block
        call resize
        jc no_memory
        mov ax, [current_psp]
        mov [es:mcb.owner], ax
        mov ax, [bp + caller.es]        ; as DOS leaves it
        jmp return_ax

; 58h: gets the strategy in AX, or with AL = 1 sets it to BL.
allocation_strategy:
        cmp al, 1
        ja unsupported
        jb .get
        mov [strategy], bl
        ret
.get:   mov al, [strategy]
        mov ah, 0
        jmp return_ax
