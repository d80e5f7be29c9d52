; The interface of DOS, as its programs see it. The kernel, the shell and the workloads share it.

; save and restore take the same list of registers.
%macro save 1-*
  %rep %0
        push %1
    %rotate 1
  %endrep
%endmacro

%macro restore 1-*
  %rep %0
    %rotate -1
        pop %1
  %endrep
%endmacro

; Calls a function, or a function and a subfunction.
%macro dos 1
        mov ah, %1
        int 0x21
%endmacro

%macro dos 2
        mov ax, %1 << 8 | %2
        int 0x21
%endmacro

; Functions of INT 21h.
WRITE_CHARACTER     equ 0x02
READ_QUIETLY        equ 0x08
WRITE_STRING        equ 0x09
READ_LINE           equ 0x0A
FLUSH_AND_READ      equ 0x0C
RESET_DISKS         equ 0x0D
SELECT_DRIVE        equ 0x0E
FCB_DELETE          equ 0x13
FCB_RENAME          equ 0x17
GET_DRIVE           equ 0x19
SET_DTA             equ 0x1A
SET_VECTOR          equ 0x25
PARSE_NAME          equ 0x29
GET_DATE            equ 0x2A
SET_DATE            equ 0x2B
GET_TIME            equ 0x2C
SET_TIME            equ 0x2D
SET_VERIFY          equ 0x2E
GET_VERSION         equ 0x30
BREAK_CHECKING      equ 0x33
FREE_SPACE          equ 0x36
MAKE_DIRECTORY      equ 0x39
REMOVE_DIRECTORY    equ 0x3A
CHANGE_DIRECTORY    equ 0x3B
CREATE              equ 0x3C
OPEN                equ 0x3D
CLOSE               equ 0x3E
READ                equ 0x3F
WRITE               equ 0x40
DELETE              equ 0x41
SEEK                equ 0x42
ATTRIBUTES          equ 0x43
IOCTL               equ 0x44
DUPLICATE           equ 0x45
REDIRECT            equ 0x46
GET_DIRECTORY       equ 0x47
ALLOCATE            equ 0x48
FREE                equ 0x49
RESIZE              equ 0x4A
EXECUTE             equ 0x4B
EXIT                equ 0x4C
GET_EXIT_CODE       equ 0x4D
FIND_FIRST          equ 0x4E
FIND_NEXT           equ 0x4F
SET_PSP             equ 0x50
GET_PSP             equ 0x51
GET_VERIFY          equ 0x54
RENAME              equ 0x56
FILE_TIME           equ 0x57
GET_LAST_ERROR      equ 0x59
GET_PSP_DOCUMENTED  equ 0x62
TRUE_NAME           equ 0x60

SET_VERSION         equ 0xFC            ; a subfunction of BREAK_CHECKING
SKIP_SEPARATORS     equ 0x01            ; an option of PARSE_NAME
FROM_START          equ 0               ; the origins of SEEK
FROM_HERE           equ 1
FROM_END            equ 2
LOAD_AND_RUN        equ 0               ; the modes of EXECUTE
LOAD_ONLY           equ 1
LOAD_OVERLAY        equ 3

; Errors.
BAD_FUNCTION        equ 1
FILE_NOT_FOUND      equ 2
PATH_NOT_FOUND      equ 3
TOO_MANY_FILES      equ 4
ACCESS_DENIED       equ 5
BAD_HANDLE          equ 6
ARENA_DAMAGED       equ 7
NO_MEMORY           equ 8
BAD_BLOCK           equ 9
BAD_ENVIRONMENT     equ 10
BAD_FORMAT          equ 11
BAD_ACCESS          equ 12
BAD_DATA            equ 13
BAD_DRIVE           equ 15
IS_CURRENT          equ 16
OTHER_DRIVE         equ 17
NO_MORE_FILES       equ 18
FIRST_CRITICAL      equ 19              ; the codes of INT 24h follow from here
FILE_EXISTS         equ 80

; How a program ended: AH from GET_EXIT_CODE.
ENDED_NORMALLY      equ 0
ENDED_BY_BREAK      equ 1
ENDED_BY_ERROR      equ 2
STAYED_RESIDENT     equ 3

STANDARD_INPUT      equ 0
STANDARD_OUTPUT     equ 1
STANDARD_ERROR      equ 2
STANDARD_AUX        equ 3
STANDARD_PRINTER    equ 4
HANDLES             equ 20
CLOSED              equ 0xFF

; Modes of OPEN.
FOR_READING         equ 0
FOR_WRITING         equ 1
FOR_BOTH            equ 2
ACCESS_BITS         equ 0x07
NOT_INHERITED       equ 0x80

; Attributes of a file.
READ_ONLY           equ 0x01
HIDDEN              equ 0x02
SYSTEM              equ 0x04
VOLUME_LABEL        equ 0x08
DIRECTORY           equ 0x10
ARCHIVE             equ 0x20
DEVICE_ATTRIBUTE    equ 0x40

; What IOCTL says of a handle.
IS_CONSOLE_INPUT    equ 0x01
IS_CONSOLE_OUTPUT   equ 0x02
IS_NUL              equ 0x04
USES_INT_29H        equ 0x10
IS_RAW              equ 0x20
NOT_AT_END          equ 0x40            ; of a device
UNCHANGED           equ 0x40            ; of a file
IS_DEVICE           equ 0x80

CTRL_C              equ 0x03
BELL                equ 0x07
BACKSPACE           equ 0x08
TAB                 equ 0x09
LF                  equ 0x0A
CR                  equ 0x0D
CTRL_S              equ 0x13
CTRL_Z              equ 0x1A
ESCAPE              equ 0x1B

STEM_SIZE           equ 8
EXTENSION_SIZE      equ 3
NAME_SIZE           equ STEM_SIZE + EXTENSION_SIZE
TAIL_SIZE           equ 128
SECTOR_SIZE         equ 512
FIRST_YEAR          equ 1980

; The program segment prefix.
struc psp
  .exit:         resb 2
  .top:          resw 1
                 resb 1
  .cpm_call:     resb 1
  .cpm_size:     resw 1
  .cpm_segment:  resw 1
  .vectors:      resd 3                 ; 22h, 23h and 24h
  .parent:       resw 1
  .handles:      resb HANDLES
  .environment:  resw 1
  .stack:        resd 1
  .handle_count: resw 1
  .handle_table: resd 1
  .previous:     resd 1
                 resb 20
  .dos_call:     resb 12
  .fcb1:         resb 16
  .fcb2:         resb 20
  .tail:         resb TAIL_SIZE
endstruc
PSP_PARAGRAPHS      equ psp_size / 16

; The paragraph before each block of memory.
struc mcb
  .mark:         resb 1
  .owner:        resw 1
  .size:         resw 1
                 resb 3
  .name:         resb STEM_SIZE
endstruc
MORE_BLOCKS         equ 'M'
LAST_BLOCK          equ 'Z'
OWNED_BY_DOS        equ 8

struc fcb
  .drive:        resb 1                 ; 1 is A, and 0 the current drive
  .name:         resb NAME_SIZE
  .block:        resw 1
  .record_size:  resw 1
  .size:         resd 1
  .date:         resw 1
  .time:         resw 1
  .reserved:     resb 8
  .record:       resb 1
  .random:       resd 1
endstruc
FCB_NEW_NAME        equ 0x11            ; for FCB_RENAME
EXTENDED_FCB        equ 0xFF
EXTENSION_OF_FCB    equ 7               ; bytes before the FCB; the last holds attributes

; What FIND_FIRST and FIND_NEXT leave at the transfer address.
struc found
  .wanted:       resb 1
  .drive:        resb 1
  .pattern:      resb NAME_SIZE
  .index:        resw 1
                 resd 1
  .directory:    resw 1
  .attributes:   resb 1
  .time:         resw 1
  .date:         resw 1
  .size:         resd 1
  .name:         resb 13
endstruc

; The parameters of EXECUTE.
struc launch
  .environment:  resw 1
  .tail:         resd 1
  .fcb1:         resd 1
  .fcb2:         resd 1
  .stack:        resd 1                 ; these two are results of a load without a start
  .entry:        resd 1
endstruc

; A directory's entry.
struc entry
  .name:         resb NAME_SIZE
  .attributes:   resb 1
                 resb 10
  .time:         resw 1
  .date:         resw 1
  .first:        resw 1
  .size:         resd 1
endstruc

; A boot sector's parameter block, from its byte 0Bh on.
BPB_OFFSET          equ 0x0B
struc bpb
  .sector_size:     resw 1
  .cluster_sectors: resb 1
  .reserved:        resw 1
  .fats:            resb 1
  .root_entries:    resw 1
  .sectors:         resw 1
  .media:           resb 1
  .fat_sectors:     resw 1
  .track_sectors:   resw 1
  .heads:           resw 1
  .hidden:          resd 1
  .many_sectors:    resd 1
  .bios_drive:      resb 1
endstruc
