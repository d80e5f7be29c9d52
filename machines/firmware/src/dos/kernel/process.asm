; Processes: their prefixes and their ends.

EXIT_VECTOR     equ 0x22 * 4
CPM_ENTRY       equ 0x30 * 4            ; a far jump lies over two vectors
INT_20H         equ 0x20CD
INT_21H         equ 0x21CD
FAR_CALL        equ 0x9A
FAR_RETURN      equ 0xCB
FAR_JUMP        equ 0xEA
SEGMENT_LIMIT   equ 0x0FFF              ; in paragraphs
LEAST_RESIDENT  equ 6

; Makes a PSP at DX from the current one, for memory that ends at SI. ES = DX. Changes CX, SI and DI.
build_psp:
        push ds
        push si
        mov es, dx
        mov ds, [current_psp]
        xor si, si
        xor di, di
        mov cx, psp_size / 2
        rep movsw
        mov ds, cx
        mov si, EXIT_VECTOR
        mov di, psp.vectors
        mov cl, 3 * 2
        rep movsw
        pop ax
        pop ds
        mov [es:psp.top], ax
        mov word [es:psp.exit], INT_20H
        mov word [es:psp.dos_call], INT_21H
        mov byte [es:psp.dos_call + 2], FAR_RETURN
        mov word [es:psp.handle_count], HANDLES
        mov word [es:psp.handle_table], psp.handles
        mov [es:psp.handle_table + 2], es

; The offset of the call at 5 is also the room in the segment, as under CP/M. The call's segment
; makes the address wrap round to CPM_ENTRY.
        sub ax, dx
        cmp ax, SEGMENT_LIMIT
        jbe .room
        mov ax, SEGMENT_LIMIT
.room:  sub ax, PSP_PARAGRAPHS
        mov byte [es:psp.cpm_call], FAR_CALL
        mov word [es:psp.cpm_segment], CPM_ENTRY / 16
        sub [es:psp.cpm_segment], ax
        mov cl, 4
        shl ax, cl
        mov [es:psp.cpm_size], ax
        ret

; 26h.
copy_psp:
        mov es, [current_psp]
        mov si, [es:psp.top]
        jmp build_psp

; 55h: as build_psp, but the new process inherits the handles, and becomes the current one.
child_psp:
        call build_psp
        mov ax, [current_psp]
        mov [es:psp.parent], ax
        xor bx, bx
.next:  call look_up_handle
        mov cl, CLOSED
        jc .store
        test byte [si + file.mode], NOT_INHERITED
        jnz .store
        inc byte [si + file.users]
        mov cl, [es:di]
.store: mov es, dx
        mov [es:psp.handles + bx], cl
        inc bx
        cmp bx, HANDLES
        jb .next
        mov [current_psp], dx
        ret

; INT 20h.
exit_interrupt:
        mov ah, 0
        jmp dos_call

; INT 27h: keeps DX bytes.
resident_interrupt:
        add dx, 15
        rcr dx, 1
        mov cl, 3
        shr dx, cl
        mov ax, 0x3100
        jmp dos_call

; 31h: keeps DX paragraphs.
stay_resident:
        call note_end
        mov bx, LEAST_RESIDENT
        cmp dx, bx
        jb .resize
        mov bx, dx
.resize:
        mov dx, [current_psp]
        dec dx
        mov es, dx
        call is_block
        jne .kept
        call resize
        inc dx
        mov es, dx
        add bx, dx
        mov [es:psp.top], bx
.kept:  mov al, [bp + caller.al]
        mov ah, STAYED_RESIDENT
        mov [exit_code], ax
        jmp return_to_parent

; Tells the host if the program that it named is ending. Keeps AX.
note_end:
        push ax
        mov ax, [current_psp]
        cmp ax, [watched_psp]
        jne .done
        report EVENT_ENDED
        mov word [watched_psp], 0
.done:  pop ax
        ret

; 00h and 4Ch.
exit_quietly:
        mov al, 0
exit:   mov ah, ENDED_NORMALLY
        xchg ah, [ending]

; Ends the current process with the code AL, for the reason AH. A process that is its own parent,
; as a permanent shell is, keeps its files and memory.
terminate:
        call note_end
        mov [exit_code], ax
        mov word [bp + caller.recovery], .close
        mov es, [current_psp]
        mov ax, [es:psp.parent]
        cmp ax, [current_psp]
        je return_to_parent
.close: xor bx, bx
.next:  call look_up_handle
        jc .closed
        call release_handle
.closed:
        inc bx
        call handle_table
        cmp bx, ax
        jb .next
        mov word [bp + caller.recovery], return_to_parent
        mov bx, [current_psp]
        call free_all

; Goes to the process's exit address, with the registers and stack of its parent's last call.
return_to_parent:
        mov word [bp + caller.recovery], .flushed
        call flush_buffers
.flushed:
        cli
        call leave_error_mode
        mov byte [in_dos], 0
        mov word [typed_next], 0
        mov es, [zero_segment]
        mov ds, [current_psp]
        mov si, psp.vectors
        mov di, EXIT_VECTOR
        mov cx, 3 * 2
        rep movsw
        mov ds, [psp.parent]
        mov [cs:current_psp], ds
        mov word [cs:transfer_address], psp.tail
        mov [cs:transfer_address + 2], ds
        mov ss, [psp.stack + 2]
        mov sp, [psp.stack]
        mov bp, sp
        les ax, [es:EXIT_VECTOR]
        mov [bp + original.return], ax
        mov [bp + original.return + 2], es
        mov word [bp + original.flags], USUAL_FLAGS
        restore ALL_REGISTERS
        iret

; 4Dh: it can be read once.
get_exit_code:
        xor ax, ax
        xchg ax, [exit_code]
        jmp return_ax
