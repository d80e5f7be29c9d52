; The keyboard, Ctrl-C and the idle interrupt. The test types after each prompt.
%include "check.inc"

DATA equ 0x2000

%macro prompt 1.nolist
        text dx, 13, 10, %1, "$"
        dos 0x0900
%endmacro

main:   gives 0x0B00, 0
        mov dl, 0xFF
        dos 0x0600
        holds z
        mov dx, idle
        dos 0x2528
        mov dx, break
        dos 0x2523

        prompt "keys?"                  ; a, b and F1
        gives 0x0100, 'a'
        gives 0x0800, 'b'
        gives 0x0700, 0
        gives 0x0700, 0x3B
        same byte [idled], 1

        prompt "line?"                  ; abx, Backspace, cdefg and Enter
        mov dx, line
        dos 0x0A00
        bytes line, 6, 5, "abcde", 13
        prompt "again?"                 ; F1, X, F3 and Enter
        mov dx, line
        dos 0x0C0A
        bytes line, 6, 5, "aXcde", 13

        prompt "handle?"                ; hello and Enter
        xor bx, bx
        mov cx, 3
        mov dx, DATA
        good 0x3F00
        same ax, 3
        mov cx, 80
        good 0x3F00
        same ax, 4
        bytes DATA, "lo", 13, 10

        prompt "break?"                 ; Ctrl-C, and then z
        gives 0x0800, 'z'
        same byte [breaks], 1
        mov al, '*'
        int 0x29
        jmp finish

idle:   mov byte [cs:idled], 1
        iret
break:  inc byte [cs:breaks]
        iret

line:   db 6, 0, "......"
idled:  db 0
breaks: db 0
