; Reading the cassette: bits are told apart by the time between edges.

; What the reader keeps between edges, at SS:BP.
struc reader
  .level:     resw 1                    ; of port C after the last edge
  .edge_time: resw 1
  .wanted:    resw 1
endstruc

; Reads CX bytes to ES:BX. AH = the status.
tape_read:
        push bp
        sub sp, reader_size
        mov bp, sp
        mov [bp + reader.wanted], cx
        push bx
        call find_record
        mov ah, TAPE_NO_LEADER
        jc .done
        mov si, [bp + reader.wanted]
.block: mov dx, 0xFFFF
        mov di, TAPE_BLOCK + 2
.byte:  call read_byte
        mov ah, TAPE_NO_SIGNAL
        jc .done
        cmp di, 2
        jbe .next
        test si, si
        jz .next
        mov [es:bx], al
        inc bx
        dec si
.next:  dec di
        jnz .byte
        cmp dx, CRC_RESIDUE
        mov ah, TAPE_BAD_CRC
        jne .done
        xor ah, ah
        test si, si
        jnz .block
.done:  pop dx
        add sp, reader_size
        pop bp
        neg dx
        add dx, bx
        mov [bp + caller.dx], dx
        sub [bp + caller.cx], dx
        ret

; Plays the tape to just past a sync byte. Carry if Break is pressed or none comes in time. The
; keyboard stays on until a leader is heard. Changes AX, CX, DX, SI and DI.
find_record:
        cli
        mov di, SEARCH_MS
        call timeout_start
.search:
        push bx
        call keyboard_resume
        pop bx
.restart:
        mov cx, LEADER_BITS / 4
.leader:
        call timeout_check
        jc .done
        test byte [break_flag], BREAK_PRESSED
        stc
        jnz .done
        call read_cycle
        jc .restart
        cmp ax, BIT_THRESHOLD
        jb .restart
        cmp ax, LONGEST_CYCLE
        ja .restart
        loop .leader
        xor al, al
        out NMI_PORT, al
.sync:  call read_half_cycle
        jc .search
        cmp ax, BIT_THRESHOLD / 2
        jb .zero
        call timeout_check
        jnc .sync
        ret
.zero:  call read_half_cycle
        jc .search
        call read_byte
        jc .search
        cmp al, TAPE_SYNC
        jne .search
.done:  ret

; AL = a byte, which also passes through the CRC in DX. Carry if the signal stops. Changes AH and CX.
read_byte:
        mov cx, 1                       ; the one falls out of CL after eight bits
.bit:   call read_cycle
        jc .done
        cmp ax, BIT_THRESHOLD
        cmc
        pushf
        call tape_crc
        popf
        rcl cl, 1
        jnc .bit
        mov al, cl
        clc
.done:  ret

; AX = the time to the second edge from now. Carry if the signal stops. The first edge is not
; timed, so the work on a bit may run past it: the stack is in the slow shared RAM.
read_cycle:
        call await_edge
        jnc read_half_cycle
        ret

; AX = the time between the last edge that was timed and the next edge. Carry if none comes.
read_half_cycle:
        call await_edge
        jc .done
        call stopwatch_read
        xchg ax, [bp + reader.edge_time]
        sub ax, [bp + reader.edge_time]
        clc
.done:  ret

; Waits for an edge of either polarity. Carry if none comes. Changes AX.
await_edge:
        push cx
.listen:
        mov cx, 200                     ; polls between looks at the stopwatch
        mov ah, [bp + reader.level]
.poll:  in al, PORT_C
        xor al, ah
        and al, CASSETTE_DATA
        loopz .poll
        jnz .edge
        call stopwatch_read
        mov cx, ax
        neg ax
        add ax, [bp + reader.edge_time]
        cmp ax, 2 * LONGEST_CYCLE
        jb .listen
        mov [bp + reader.edge_time], cx
        pop cx
        stc
        ret
.edge:  xor [bp + reader.level], al     ; and clear carry
        pop cx
        ret
