; Works on a window of memory, and once in 50 instructions calls a routine that may
; change what the window shows. The four entries differ in nothing else.

cpu 8086
org 0

VIDEO_PAGE      equ 0x3DF
VIDEO_WINDOW    equ 0xB800
CARD_PAGE       equ 0x310
CARD_WINDOW     equ 0xD000

%macro entry 4                          ; segment, port, first value, routine
        mov ax, %1
        mov dx, %2
        mov bl, %3
        mov bp, %4
        jmp near begin
        align 16
%endmacro

        entry VIDEO_WINDOW, VIDEO_PAGE, 0x27, stay      ; 00h: processor page 4
        entry VIDEO_WINDOW, VIDEO_PAGE, 0x27, switch    ; 10h: pages 4 and 5
        entry CARD_WINDOW, CARD_PAGE, 0, stay           ; 20h: page 0
        entry CARD_WINDOW, CARD_PAGE, 0, switch         ; 30h: pages 0 and 8

begin:  mov ds, ax
        mov al, bl
        out dx, al
        sti
        xor si, si

; Six instructions here, seven times six in the loop, and two in the routine.
.turn:  mov cx, 7
.word:  mov ax, [si]
        add ax, cx
        mov [si], ax
        inc si
        inc si
        loop .word
        and si, 0x1FFE
        xor bl, 0x08
        mov al, bl
        call bp
        jmp .turn

switch: out dx, al
        ret

stay:   nop
        ret
