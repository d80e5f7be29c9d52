; Makes two blocks and finds the CRC of each. It hands the second to the Z80 if there is one.

        cpu     8086
        org     0

CONTROL         equ     0x300
ABSENT          equ     0xFF
SHARED          equ     0xA000
Z80_RESULT      equ     0x0100
BLOCK           equ     0x1000
LENGTH          equ     2048
POLYNOMIAL      equ     0x1021
RESULTS         equ     0x1000          ; in segment 0, for the scenario

        cld
        sti
        push    cs
        pop     ds
        push    cs
        pop     es
        mov     dx, CONTROL
        in      al, dx
        cmp     al, ABSENT
        jne     together

        mov     bl, 7
        call    fill
        call    crc
        mov     bp, bx
        call    first
        jmp     report

together:
        mov     ax, SHARED
        mov     es, ax
        mov     si, z80
        xor     di, di
        mov     cx, z80_end - z80
        rep     movsb
        mov     bl, 7
        call    fill
        mov     al, 1
        out     dx, al
        call    first
        inc     dx
        in      al, dx                  ; READY stays low until the Z80 has halted
        mov     ax, SHARED
        mov     es, ax
        mov     bp, [es:Z80_RESULT]

report: xor     ax, ax
        mov     es, ax
        mov     [es:RESULTS], bx
        mov     [es:RESULTS + 2], bp
idle:   hlt
        jmp     idle

; Makes the first block, and returns its CRC in BX.
first:  push    cs
        pop     es
        mov     bl, 3
        call    fill
crc:    mov     si, BLOCK
        mov     bx, 0xFFFF
.next:  lodsb
        xor     bh, al
        mov     cx, 8
.shift: add     bx, bx
        jnc     .shifted
        xor     bx, POLYNOMIAL
.shifted:
        loop    .shift
        cmp     si, BLOCK + LENGTH
        jne     .next
        ret

; Fills the block at ES with 0, BL, 2 x BL and so on.
fill:   mov     di, BLOCK
        mov     cx, LENGTH
        xor     al, al
.next:  stosb
        add     al, bl
        loop    .next
        ret

z80:    incbin  "crc.bin"
z80_end:
