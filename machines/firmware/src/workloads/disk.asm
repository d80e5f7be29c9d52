; The disk: it writes a file of 32 KB, reads it in order and then here and there, and deletes it.

%include "workloads/workload.inc"

BLOCK  equ 4096
BLOCKS equ 8
PEEKS  equ 16
LEAP   equ 12346                        ; bytes from one peek to the next, wrapping round
BUFFER equ 0x0400

%macro dos_or_fail 1-2
  %if %0 == 1
        dos %1
  %else
        dos %1, %2
  %endif
        jc failed
%endmacro

        cld
        mov dx, name
        xor cx, cx
        dos_or_fail CREATE
        mov bx, ax
        xor si, si                      ; each word of the file holds its own number
.write: mov di, BUFFER
        mov cx, BLOCK / 2
        mov ax, si
.word:  stosw
        inc ax
        loop .word
        mov si, ax
        mov dx, BUFFER
        mov cx, BLOCK
        dos_or_fail WRITE
        cmp ax, cx
        jne failed
        cmp si, BLOCKS * BLOCK / 2
        jb .write
        dos_or_fail CLOSE

        mov dx, name
        dos_or_fail OPEN, FOR_READING
        mov bx, ax
        xor di, di                      ; the sum
        mov bp, BLOCKS
.read:  mov cx, BLOCK
        call add_words
        dec bp
        jnz .read

        mov bp, PEEKS
.peek:  mov ax, LEAP
        mul bp
        and ax, BLOCKS * BLOCK - 1
        mov dx, ax
        xor cx, cx
        dos_or_fail SEEK, FROM_START
        mov cx, 2
        call add_words
        dec bp
        jnz .peek

        dos_or_fail CLOSE
        mov dx, name
        dos_or_fail DELETE
        mov ax, di
        finish "disk"

; Reads CX bytes, and adds their words to DI.
add_words:
        mov dx, BUFFER
        dos_or_fail READ
        mov si, dx
        shr cx, 1
.next:  lodsw
        add di, ax
        loop .next
        ret

failed: dos EXIT, 1

name:   db "WORKLOAD.TMP", 0
