; Directories, searches and renaming.
%include "check.inc"

FOUND equ 0x2000
PATH  equ 0x2100

%macro create 1.nolist
        text dx, %1
        xor cx, cx
        good 0x3C00
        mov bx, ax
        good 0x3E00
%endmacro

%macro current 1+.nolist
        mov dl, 0
        mov si, PATH
        good 0x4700
        bytes PATH, %1
%endmacro

main:   mov dx, FOUND
        dos 0x1A00
        dos 0x2F00
        same bx, FOUND
        current 0
        mov dl, 26
        refused 0x4700, 15
        text dx, "one"
        good 0x3900
        refused 0x3900, 5
        good 0x3B00
        text dx, "two.d"
        good 0x3900
        text dx, "/one/two.d"
        good 0x3B00
        current "ONE\TWO.D", 0
        text dx, ".."
        good 0x3B00
        current "ONE", 0
        text dx, "three"
        refused 0x3B00, 3
        text dx, "\one"
        dos 0x3A00
        holds c

; Long names are cut short.
        create "two.d\..\.\longer_name.text"
        text dx, "*.*"
        xor cx, cx
        good 0x4E00
        bytes FOUND + 30, "LONGER_N.TEX", 0
        same byte [FOUND + 21], 0x20
        same word [FOUND + 26], 0
        refused 0x4F00, 18
        mov cx, 0x10
        good 0x4E00
        bytes FOUND + 30, ".", 0
        good 0x4F00
        bytes FOUND + 30, "..", 0
        good 0x4F00
        bytes FOUND + 30, "TWO.D", 0
        same byte [FOUND + 21], 0x10
        text dx, "*.no"
        refused 0x4E00, 18
        text dx, "no\*.*"
        refused 0x4E00, 3

; A hidden file is found only by a search that asks for it.
        text dx, "longer_n.tex"
        mov cx, 2
        good 0x4301
        xor cx, cx
        refused 0x4E00, 18
        mov cx, 2
        good 0x4E00
        xor cx, cx
        good 0x4301

; Renaming can move a file.
        text di, "two.d\moved"
        good 0x5600
        refused 0x5600, 2
        create "other"
        text di, "two.d\moved"
        refused 0x5600, 5
        good 0x4100
        text dx, "two.d"
        refused 0x3A00, 5
        refused 0x3D00, 5
        text dx, "two.d\moved"
        good 0x4100
        text dx, "two.d"
        good 0x3A00

; A directory grows beyond its first cluster.
.more:  mov dx, numbered
        xor cx, cx
        good 0x3C00
        mov bx, ax
        good 0x3E00
        inc byte [numbered + 1]
        cmp byte [numbered + 1], 'R'
        jb .more
        mov byte [numbered + 1], 'A'
        inc byte [numbered]
        cmp byte [numbered], 'C'
        jb .more
        xor si, si
        text dx, "??"
        dos 0x4E00
.count: jc .counted
        inc si
        mov dx, FOUND + 30
        good 0x4100
        dos 0x4F00
        jmp .count
.counted:
        same si, 2 * 17
        text dx, "\"
        good 0x3B00
        current 0
        text dx, "one"
        good 0x3A00
        refused 0x3B00, 3
        jmp finish

numbered: db "AA", 0
