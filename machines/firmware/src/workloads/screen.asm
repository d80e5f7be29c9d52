; The screen, in modes that every colour display has: it scrolls text through the BIOS, writes text
; straight to the display's memory, fills a graphics screen, and plots dots through the BIOS.

%include "workloads/workload.inc"

SET_MODE      equ 0x00
WRITE_DOT     equ 0x0C
READ_DOT      equ 0x0D
TELETYPE      equ 0x0E
GET_MODE      equ 0x0F
TEXT_MODE     equ 3                     ; 80 by 25
GRAPHICS_MODE equ 4                     ; 320 by 200
DISPLAY       equ 0xB800

LINES   equ 50
LETTERS equ 26
FILLS   equ 20
CELLS   equ 80 * 25
WORDS   equ 0x2000                      ; of a graphics screen
DOTS    equ 200

%macro video 1
        mov ah, %1
        int 0x10
%endmacro

        cld
        video GET_MODE
        push ax
        mov ax, DISPLAY
        mov es, ax

        mov al, TEXT_MODE
        video SET_MODE
        mov cx, LINES
.line:  mov al, 'A'
.letter:
        call print
        inc al
        cmp al, 'A' + LETTERS
        jb .letter
        mov al, CR
        call print
        mov al, LF
        call print
        loop .line

        mov ax, 0x0700 | 'a'
        mov bx, CELLS
        call fill
        mov ax, [es:2 * (CELLS - 1)]
        mov [sum], ax

        mov al, GRAPHICS_MODE
        video SET_MODE
        mov ax, 0x1B1B
        mov bx, WORDS
        call fill
        xor dx, dx
.dot:   mov cx, dx
        mov al, dl
        and al, 3
        mov bh, 0
        video WRITE_DOT
        video READ_DOT
        mov ah, 0
        add [sum], ax
        inc dx
        cmp dx, DOTS
        jb .dot

        pop ax
        video SET_MODE
        mov ax, [sum]
        finish "screen"

; Keeps AX.
print:  push ax
        mov bx, 0x0007
        video TELETYPE
        pop ax
        ret

; Fills BX words of the display again and again, with AX and the values after it.
fill:   mov dx, FILLS
.next:  xor di, di
        mov cx, bx
        rep stosw
        inc ax
        dec dx
        jnz .next
        ret

sum:    dw 0
