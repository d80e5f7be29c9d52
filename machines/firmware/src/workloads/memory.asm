; Memory: it fills 16 KB, copies it, changes every seventh byte and adds up the words.

%include "workloads/workload.inc"

ROUNDS equ 10
SIZE   equ 16 * 1024
STRIDE equ 7
FIRST  equ 0x0400
SECOND equ FIRST + SIZE

        cmp sp, SECOND + SIZE + 0x100
        jae start
        dos EXIT, 1
start:  cld
        xor bx, bx                      ; the sum
        mov dx, ROUNDS
round:  mov ax, dx
        mov di, FIRST
        mov cx, SIZE / 2
        rep stosw

        mov si, FIRST
        mov cx, SIZE / 2
        rep movsw

        mov si, SECOND
.change:
        add [si], dl
        add si, STRIDE
        cmp si, SECOND + SIZE
        jb .change

        mov si, SECOND
        mov cx, SIZE / 2
.add:   lodsw
        add bx, ax
        loop .add

        dec dx
        jnz round
        mov ax, bx
        finish "memory"
