; The steps of starting that every machine takes.
;
; The machine supplies
;   FAULT_PORT, PORT_B_AT_REST, TIMER2_OUTPUT (a bit of port C), ROM_SEGMENT and ROM_START
;   default_vector    where the first DEFAULT_VECTORS vectors point, unless a table names them
;   machine_vectors   lines of the macro `vector`, and then a zero

HALT_PROCESSOR equ 1                    ; codes for FAULT_PORT, and numbers of beeps
HALT_PPI       equ 2
HALT_MEMORY    equ 3
HALT_ROM       equ 4
HALT_PIC       equ 5
HALT_TIMER     equ 6

; Two patterns pass through every register.
%macro check_processor 0
        mov ax, 0x5555
%%registers:
        mov ss, ax
        mov bx, ss
        mov ds, bx
        mov cx, ds
        mov es, cx
        mov dx, es
        mov sp, dx
        mov bp, sp
        mov si, bp
        mov di, si
        mov bl, HALT_PROCESSOR
        cmp di, ax
        jne halt
        shl ax, 1
        jnc %%registers
        jno halt
%endmacro

; The first 2 KB hold the vectors, the data area and the stack. ES is 0; the stack is then set up.
%macro check_low_memory_and_rom 0
        mov bl, HALT_MEMORY
        mov si, low_memory_patterns
%%pattern:
        cs lodsw
        xor di, di
        mov cx, 1024
        rep stosw
        xor di, di
        mov cx, 1024
        repe scasw
        jne halt
        test ax, ax
        jnz %%pattern

        use_boot_stack
        mov ax, ROM_SEGMENT + ROM_START / 16
        mov ds, ax
        mov cx, (0x10000 - ROM_START) / BLOCK_BYTES
        call rom_sum
        mov bl, HALT_ROM
        jnz halt
%endmacro

low_memory_patterns: dw 0xAA55, 0x55AA, 0

; Stops with code BL, which goes to FAULT_PORT and is beeped out. Uses no RAM.
halt:
        mov al, bl
        out FAULT_PORT, al
        mov al, SELECT_TIMER2 | TIMER_SQUARE_WAVE
        out TIMER_CONTROL, al
        mov ax, TIMER_HZ / 440
        out TIMER2, al
        mov al, ah
        out TIMER2, al
        shl bl, 1
        mov bh, PORT_B_AT_REST | TIMER2_GATE
.phase: xor bh, SPEAKER_DATA
        mov al, bh
        out PORT_B, al
        mov cx, 2 * 440 / 5             ; a fifth of a second, in edges of the tone
.edge:  in al, PORT_C
        xor al, ah
        and al, TIMER2_OUTPUT
        jz .edge
        xor ah, al
        loop .edge
        dec bl
        jnz .phase
.stop:  hlt
        jmp .stop

pic_init:
        mov al, 0x13                    ; ICW1: edges, one chip, ICW4 follows
        out PIC_COMMAND, al
        mov al, 0x08                    ; ICW2: from vector 8
        out PIC_MASK, al
        mov al, 0x09                    ; ICW4: buffered, 8088
        out PIC_MASK, al
        mov bl, HALT_PIC
        xor ah, ah
.mask:  mov al, ah
        out PIC_MASK, al
        in al, PIC_MASK
        cmp al, ah
        jne halt
        xor ah, 0xFF
        jnz .mask
        ret

; Changes AX, CX, SI, DI and ES.
vectors_init:
        xor di, di
        mov es, di
        mov cx, DEFAULT_VECTORS
.default:
        mov ax, default_vector
        call .store
        loop .default
        mov di, 0x08 * 4
        mov si, vectors_from_08
        mov cl, 24
.customary:
        cs lodsw
        call .store
        loop .customary
        mov si, machine_vectors
.listed:
        xor ax, ax
        cs lodsb
        shl ax, 1
        shl ax, 1
        jz .done
        mov di, ax
        cs lodsw
        call .store
        jmp .listed
.store: stosw
        mov ax, cs
        stosw
.done:  ret

; Changes BX.
timeouts_init:
        mov bx, 3
.port:
        mov byte [printer_timeouts + bx], 20
        mov byte [serial_timeouts + bx], 1
        dec bx
        jns .port
        ret
