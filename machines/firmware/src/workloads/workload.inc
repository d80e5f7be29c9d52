; What the workloads share. Each does a fixed amount of work, prints a sum of its results, and ends
; with code 0, or with 1 if DOS refused it something.

cpu 8086
org 0x100

%include "dos/dos.inc"

; Prints the workload's name and the sum AX in hexadecimal, and ends.
%macro finish 1
        mov di, %%digits
        mov cx, 4 << 8 | 4
        mov bx, %%hexadecimal
%%next: rol ax, cl
        push ax
        and al, 0x0F
        xlatb
        mov [di], al
        inc di
        pop ax
        dec ch
        jnz %%next
        mov dx, %%text
        dos WRITE_STRING
        dos EXIT, 0
%%text:        db %1, ": sum "
%%digits:      db "0000", CR, LF, "$"
%%hexadecimal: db "0123456789ABCDEF"
%endmacro
