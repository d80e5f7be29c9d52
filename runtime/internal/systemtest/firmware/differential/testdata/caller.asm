; A boot sector that runs one instruction at a time for the test, with any registers.

cpu 8086
org 0x7C00

MAILBOX     equ 0x1000                  ; the registers, in the order of `load`
READY       equ 0x1020                  ; the test clears it to ask for a turn
INSTRUCTION equ 0x1030                  ; two bytes, and then a far jump back
STACK       equ 0x1800

%macro store 0
        mov [cs:MAILBOX], ax
        mov [cs:MAILBOX + 2], bx
        mov [cs:MAILBOX + 4], cx
        mov [cs:MAILBOX + 6], dx
        mov [cs:MAILBOX + 8], si
        mov [cs:MAILBOX + 10], di
        mov [cs:MAILBOX + 12], bp
        mov [cs:MAILBOX + 14], ds
        mov [cs:MAILBOX + 16], es
        mov [cs:MAILBOX + 18], ss
        mov [cs:MAILBOX + 20], sp
        pushf
        pop word [cs:MAILBOX + 22]
%endmacro

%macro load 0
        mov ax, [cs:MAILBOX]
        mov bx, [cs:MAILBOX + 2]
        mov cx, [cs:MAILBOX + 4]
        mov dx, [cs:MAILBOX + 6]
        mov si, [cs:MAILBOX + 8]
        mov di, [cs:MAILBOX + 10]
        mov bp, [cs:MAILBOX + 12]
        mov ds, [cs:MAILBOX + 14]
        mov es, [cs:MAILBOX + 16]
        mov ss, [cs:MAILBOX + 18]
        mov sp, [cs:MAILBOX + 20]
        push word [cs:MAILBOX + 22]
        popf
%endmacro

report: store
        xor ax, ax
        mov ss, ax
        mov sp, STACK
        mov byte [cs:INSTRUCTION + 2], 0xEA
        mov word [cs:INSTRUCTION + 3], report
        mov [cs:INSTRUCTION + 5], ax
        sti
        mov byte [cs:READY], 0xA5
.wait:  cmp byte [cs:READY], 0
        jne .wait
        load
        jmp 0:INSTRUCTION
