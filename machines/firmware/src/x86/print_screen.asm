; INT 05h: copies the screen to the first printer, in text or graphics modes.
;
; The machine supplies FIRST_PRINTABLE: the codes below it are printed as spaces.

PRINTING     equ 1
PRINT_FAILED equ 0xFF

print_screen:
        enter_service
        cmp byte [print_screen_status], PRINTING
        je service_return
        mov byte [print_screen_status], PRINTING
        sti
        mov ah, 0x0F
        int 0x10
        mov bl, ah                      ; BL = columns, BH = page
        mov ah, 0x03
        int 0x10
        push dx
        xor dx, dx
        mov cl, PRINT_FAILED
.row:   mov al, CR
        call .print
        mov al, LF
        call .print
        cmp dh, VIDEO_ROWS
        je .printed
.cell:  mov ah, 0x02
        int 0x10
        mov ah, 0x08
        int 0x10
        cmp al, FIRST_PRINTABLE
        jae .visible
        mov al, ' '
.visible:
        call .print
        jnz .finish
        inc dl
        cmp dl, bl
        jb .cell
        xor dl, dl
        inc dh
        jmp .row
.printed:
        xor cl, cl
.finish:
        pop dx
        mov ah, 0x02
        int 0x10
        mov [print_screen_status], cl
        jmp service_return

; Prints AL, and clears the zero flag on failure.
.print: push dx
        xor dx, dx
        xor ah, ah
        int 0x17
        pop dx
        test ah, PRINTER_TIMEOUT | PRINTER_ERROR
        ret
