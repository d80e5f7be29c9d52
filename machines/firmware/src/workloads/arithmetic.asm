; Arithmetic in registers: for each of a series of pseudo-random numbers, its greatest common
; divisor with a constant and its square root.

%include "workloads/workload.inc"

ROUNDS     equ 2000
MULTIPLIER equ 25173
INCREMENT  equ 13849
PARTNER    equ 30030

        mov si, 1                       ; the number
        xor di, di                      ; the sum
        mov bp, ROUNDS
round:  mov ax, MULTIPLIER
        mul si
        add ax, INCREMENT
        mov si, ax

        mov bx, PARTNER
.euclid:
        xor dx, dx
        div bx
        mov ax, bx
        mov bx, dx
        test bx, bx
        jnz .euclid
        add di, ax

        mov ax, si
        xor bx, bx                      ; the root, a bit at a time
        mov cx, 0x4000
.root:  mov dx, bx
        add dx, cx
        shr bx, 1
        cmp ax, dx
        jb .less
        sub ax, dx
        add bx, cx
.less:  shr cx, 1
        shr cx, 1
        jnz .root
        add di, bx

        dec bp
        jnz round
        mov ax, di
        finish "arithmetic"
