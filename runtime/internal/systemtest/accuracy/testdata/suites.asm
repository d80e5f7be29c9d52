; Calls each of TOPBENCH's five suites ROUNDS times, and adds up the microseconds that they return.
; It is loaded at a multiple of 16, with the suites SUITES_AT bytes further on.

SUITE_COUNT     equ 5
DATA_PARAGRAPHS equ 0x240               ; from here to the suites' data and stack
DATA_SIZE       equ 0x4000
SCREEN_SEGMENT  equ 0x6A                ; in their data
USER_TICK       equ 0x1C * 4
ROM_END         equ 0xFE00
IRET_OPCODE     equ 0xCF

        jmp short start
done:   dw 0
sums:   times SUITE_COUNT dw 0
rounds: dw ROUNDS
suite:  dw 0, 0
entries:
        dw 0x0004, 0x00A1, 0x04CF, 0x0535, 0x0AC8

start:  cli
        cld
        mov ax, cs
        add ax, SUITES_AT / 16
        mov [cs:suite + 2], ax
        add ax, DATA_PARAGRAPHS - SUITES_AT / 16
        mov ds, ax
        mov es, ax
        mov ss, ax
        mov sp, DATA_SIZE
        xor di, di
        mov cx, DATA_SIZE
        xor al, al
        rep stosb
        mov word [SCREEN_SEGMENT], SCREEN

        mov ax, ROM_END                 ; One suite times INT 1Ch, which real machines answer from ROM.
        mov es, ax
        xor di, di
        mov cx, 0x2000
        mov al, IRET_OPCODE
        repne scasb
        dec di
        xor ax, ax
        mov es, ax
        mov [es:USER_TICK], di
        mov word [es:USER_TICK + 2], ROM_END
        sti

round:  mov cx, [cs:rounds]             ; Each round meets the display and refresh at another phase.
        loop $
        xor bx, bx
.next:  mov ax, [cs:entries + bx]
        mov [cs:suite], ax
        push bx
        xor si, si
        call far [cs:suite]
        pop bx
        add [cs:sums + bx], ax
        add bx, 2
        cmp bx, 2 * SUITE_COUNT
        jb .next
        dec word [cs:rounds]
        jnz round
        inc word [cs:done]
        jmp $

        times SUITES_AT - ($ - $$) db 0
