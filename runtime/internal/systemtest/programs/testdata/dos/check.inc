; What the guests share. The macros are not listed, so that a line number is the caller's.
;
; A check that fails prints its line, and the guest goes on. At the end it
; prints "passed" or "FAILED", and its exit code is the number of failures. The numbers here are
; those of the DOS Technical Reference, and are not taken from the open DOS's source.

cpu 8086
org 0x100

; Calls INT 21h with AX = the argument.
%macro dos 1.nolist
        mov ax, %1
        int 0x21
%endmacro

; Fails unless the condition holds. It keeps every register, and the flags.
%macro holds 1.nolist
        j%1 %%good
        call failure
        dw __LINE__
%%good:
%endmacro

%macro same 2.nolist
        pushf
        cmp %1, %2
        holds e
        popf
%endmacro

; These call DOS, and want success or an error.
%macro good 1.nolist
        stc
        dos %1
        holds nc
%endmacro

%macro refused 2.nolist
        clc
        dos %1
        holds c
        same ax, %2
%endmacro

; Calls an older function, and wants a result in AL.
%macro gives 2.nolist
        dos %1
        same al, %2
%endmacro

; Points a register at some text with a final zero.
%macro text 2+.nolist
        jmp %%after
%%text: db %2, 0
%%after:
        mov %1, %%text
%endmacro

; Fails unless memory holds some bytes.
%macro bytes 2+.nolist
        jmp %%after
%%bytes: db %2
%%after:
        push si
        push di
        push cx
        push es
        push cs
        pop es
        lea si, [%1]
        mov di, %%bytes
        mov cx, %%after - %%bytes
        repe cmpsb
        holds e
        pop es
        pop cx
        pop di
        pop si
%endmacro

; Gives back all but 32 KB.
%macro shrink 0.nolist
        mov sp, 0x8000
        mov bx, 0x800
        good 0x4A00
%endmacro

        cld
        jmp main

failure:
        pushf
        push ax
        push bx
        push dx
        push bp
        mov bp, sp
        mov bx, [bp + 10]
        add word [bp + 10], 2
        inc byte [cs:failures]
        mov ax, [cs:bx]
        mov bl, 100
        div bl
        push ax
        call .digits
        pop ax
        mov al, ah
        call .digits
        mov al, ' '
        call show
        pop bp
        pop dx
        pop bx
        pop ax
        popf
        ret
.digits:
        aam
        add ax, "00"
        xchg al, ah
        call show
        mov al, ah
show:   push ax
        push bx
        mov ah, 0x0E
        mov bx, 7
        int 0x10
        pop bx
        pop ax
        ret

finish: push cs
        pop ds
        mov dx, .passed
        cmp byte [failures], 0
        je .say
        mov dx, .failed
.say:   dos 0x0900
        mov al, [failures]
        mov ah, 0x4C
        int 0x21
.passed: db 13, 10, "passed", 13, 10, "$"
.failed: db 13, 10, "FAILED", 13, 10, "$"

failures: db 0
