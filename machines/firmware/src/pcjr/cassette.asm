; INT 15h: the cassette, in the format of the PC and the PCjr.
;
; A one is a cycle of 1 ms and a zero a cycle of 0.5 ms; bytes go highest bit first. A record is a
; leader of 256 bytes of ones, a zero, the byte 16h, blocks of 256 bytes each with the complement of
; its CRC, and 4 bytes of ones.

TAPE_BAD_CRC     equ 0x01
TAPE_NO_SIGNAL   equ 0x02
TAPE_NO_LEADER   equ 0x04
TAPE_BAD_COMMAND equ 0x80

TAPE_SYNC        equ 0x16
TAPE_BLOCK       equ 256
LEADER_BITS      equ 256 * 8
TRAILER_BITS     equ 4 * 8
CRC_POLYNOMIAL   equ 0x1021
CRC_RESIDUE      equ 0x1D0F             ; what a block and its complemented CRC leave in the register

ONE_DIVISOR      equ TIMER_HZ / 1000
ZERO_DIVISOR     equ TIMER_HZ / 2000
BIT_THRESHOLD    equ STOPWATCH_PER_MS * 3 / 4
LONGEST_CYCLE    equ STOPWATCH_PER_MS * 3 / 2
MOTOR_DELAY_MS   equ 500
SEARCH_MS        equ 30000

; AH=0: motor on. AH=1: motor off. AH=2: reads CX bytes to ES:BX, DX = how many came.
; AH=3: writes them. BX ends past the data, and CX counts what is left.
; Returns AH = the status, carry if it is not zero.
system_service:
        sti
        enter_service
        return_with_interrupts
        and byte [break_flag], ~BREAK_PRESSED
        cmp ah, 1
        jb .on
        je .off
        cmp ah, 3
        ja .unknown
        push ax
        call tape_motor_on
        mov ax, MOTOR_DELAY_MS
        call delay
        pop ax
        cmp ah, 3
        je .write
        call tape_read
        jmp .stop
.write: call tape_write
.stop:  push ax
        mov [bp + caller.bx], bx
        call tape_motor_off
        call keyboard_resume
        pop ax
        jmp service_return_status
.on:    call tape_motor_on
        jmp .done
.off:   call tape_motor_off
.done:  xor ah, ah
        jmp service_return_status
.unknown:
        mov ah, TAPE_BAD_COMMAND
        jmp service_return_status

tape_motor_on:
        in al, PORT_B
        and al, ~(MOTOR_OFF | RELAY_DISABLED)
        out PORT_B, al
        ret

tape_motor_off:
        in al, PORT_B
        or al, MOTOR_OFF
        out PORT_B, al
        ret

; Passes the carry flag through the CRC register DX.
tape_crc:
        push ax
        sbb ax, ax
        xor ax, dx
        shl dx, 1
        shl ax, 1
        jnc .done
        xor dx, CRC_POLYNOMIAL
.done:  pop ax
        ret

; Writes CX bytes from ES:BX. AH = 0.
tape_write:
        cli
        xor al, al
        out NMI_PORT, al
        in al, PORT_B
        and al, ~SPEAKER_DATA
        or al, TIMER2_GATE
        out PORT_B, al
        mov ax, ONE_DIVISOR
        call timer2_start
        mov si, cx
        mov cx, LEADER_BITS
        call write_ones
        clc
        call write_bit
        mov al, TAPE_SYNC
        call write_byte
.block: mov dx, 0xFFFF
        mov di, TAPE_BLOCK
.byte:  test si, si
        jz .put                         ; the last byte fills the block
        mov al, [es:bx]
        inc bx
        dec si
.put:   call write_byte
        dec di
        jnz .byte
        mov ax, dx
        not ax
        xchg al, ah
        call write_byte
        mov al, ah
        call write_byte
        test si, si
        jnz .block
        mov cx, TRAILER_BITS + 1        ; a bit is only queued by its call
        call write_ones
        mov al, SELECT_TIMER2 | TIMER_ONE_SHOT  ; the output ends high, and stays so
        out TIMER_CONTROL, al
        mov al, 1
        out TIMER2, al
        xor al, al
        out TIMER2, al
        mov [bp + caller.cx], si
        xor ah, ah
        ret

write_ones:
        stc
        call write_bit
        loop write_ones
        ret

; Changes CX.
write_byte:
        mov cx, 8
.bit:   rol al, 1
        call write_bit
        loop .bit
        ret

; Queues the carry flag. A count loaded in the low half of a cycle shapes the whole next cycle.
write_bit:
        save ax, bx
        mov bx, ZERO_DIVISOR
        jnc .chosen
        mov bx, ONE_DIVISOR
.chosen:
        call tape_crc
.high:  in al, PORT_C
        test al, TIMER2_OUTPUT
        jz .high
.low:   in al, PORT_C
        test al, TIMER2_OUTPUT
        jnz .low
        mov al, bl
        out TIMER2, al
        mov al, bh
        out TIMER2, al
        restore ax, bx
        ret
