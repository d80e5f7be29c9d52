; File control blocks, and parsing names into them.
%include "check.inc"

DATA equ 0x2000

%macro parse 3.nolist
        text si, %2
        mov di, fcb
        gives 0x2900 | %1, %3
        mov dx, fcb
%endmacro

main:   parse 1, " ; a:*.c?m rest", 1
        bytes fcb, 1, "????????C?M"
        bytes si, " rest"
        parse 0x0E, ".x", 0
        bytes fcb, 1, "????????X  "
        parse 0, "z:", 0xFF
        parse 0, "records.dat", 0
        bytes fcb, 0, "RECORDS DAT"
        gives 0x0F00, 0xFF
        gives 0x1600, 0
        same word [fcb + 0x0E], 128
        dos 0x1900
        inc al
        same [fcb], al

; 130 records, each starting with its number, run into the second block.
        mov dx, DATA
        dos 0x1A00
        mov dx, fcb
        mov byte [fcb + 0x20], 0
        mov word [DATA], 0
.write: gives 0x1500, 0
        inc word [DATA]
        cmp word [DATA], 130
        jb .write
        same word [fcb + 0x0C], 1
        same byte [fcb + 0x20], 2
        same word [fcb + 0x10], 130 * 128
        dos 0x2400
        same word [fcb + 0x21], 130
        gives 0x1000, 0

        parse 0, "records.dat", 0
        mov word [fcb + 0x0E], 1000
        gives 0x2300, 0
        same word [fcb + 0x21], 17
        gives 0x0F00, 0
        same word [fcb + 0x10], 130 * 128
        mov byte [fcb + 0x20], 3
        gives 0x1400, 0
        same word [DATA], 3
        same byte [fcb + 0x20], 4

; A random read sets the sequential fields, and moves neither on.
        mov word [fcb + 0x21], 129
        mov word [fcb + 0x23], 0
        gives 0x2100, 0
        same word [DATA], 129
        same word [fcb + 0x21], 129
        same word [fcb + 0x0C], 1
        same byte [fcb + 0x20], 1
        gives 0x1400, 0
        gives 0x1400, 1
        mov word [fcb + 0x21], 7
        mov word [DATA], 777
        gives 0x2200, 0

; Blocks of records. The last is made up with zeros.
        mov word [fcb + 0x21], 6
        mov cx, 3
        gives 0x2700, 0
        same cx, 3
        same word [DATA + 128], 777
        same word [DATA + 256], 8
        same word [fcb + 0x21], 9
        mov word [fcb + 0x0E], 1000
        mov word [fcb + 0x21], 15
        mov byte [DATA + 1999], 0xFF
        mov cx, 5
        gives 0x2700, 3
        same cx, 2
        same byte [DATA + 1999], 0
        mov word [fcb + 0x21], 2
        xor cx, cx
        gives 0x2800, 0
        same word [fcb + 0x10], 2000
        mov cx, 2
        gives 0x2800, 0
        same word [fcb + 0x10], 4000
        gives 0x1000, 0

; A record that would run past the segment's end.
        mov dx, 0xFFF0
        dos 0x1A00
        mov dx, fcb
        mov word [fcb + 0x21], 0
        gives 0x2100, 2
        mov dx, DATA
        dos 0x1A00

        parse 0, "second.dat", 0
        gives 0x1600, 0
        gives 0x1000, 0
        parse 0, "*.dat", 1
        text si, "*.ol?"
        mov di, fcb + 0x10
        dos 0x2900
        gives 0x1700, 0
        parse 0, "*.olt", 1
        gives 0x1100, 0
        bytes DATA + 1, "RECORDS OLT"
        same word [DATA + 1 + 28], 4000
        gives 0x1200, 0
        bytes DATA + 1, "SECOND  OLT"
        gives 0x1200, 0xFF
        parse 0, "*.olt", 1
        gives 0x1300, 0
        gives 0x1300, 0xFF

; An extended FCB has attributes.
        parse 0, "hidden", 0
        mov dx, extension
        gives 0x1600, 0
        gives 0x1000, 0
        parse 0, "hidden", 0
        gives 0x1100, 0xFF
        mov dx, extension
        gives 0x1100, 0
        same byte [DATA], 0xFF
        bytes DATA + 8, "HIDDEN     "
        parse 0, "hidden", 0
        mov dx, extension
        gives 0x1300, 0

        parse 0, "nul", 0
        gives 0x0F00, 0
        mov byte [fcb + 0x20], 0
        gives 0x1500, 0
        gives 0x1400, 1
        jmp finish

extension: db 0xFF, 0, 0, 0, 0, 0, 2
fcb:       times 40 db 0
