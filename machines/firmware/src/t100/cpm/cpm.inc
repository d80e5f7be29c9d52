; The interface of CP/M 2.2, as its programs see it.

; Functions of the BDOS.
WRITE_CHARACTER equ 2
READ_LINE       equ 10
RESET_DISKS     equ 13
SELECT_DRIVE    equ 14
OPEN            equ 15
CLOSE           equ 16
FIND_FIRST      equ 17
FIND_NEXT       equ 18
DELETE          equ 19
READ            equ 20
WRITE           equ 21
CREATE          equ 22
RENAME          equ 23
GET_DRIVE       equ 25
SET_ADDRESS     equ 26
USER_NUMBER     equ 32
FILE_SIZE       equ 35

NOT_FOUND       equ 0FFh

; An FCB. A directory's entry is its first 32 bytes, with the user in place of the drive.
FCB_DRIVE       equ 0
FCB_NAME        equ 1
FCB_READ_ONLY   equ 9                   ; in bit 7, as is the next
FCB_SYSTEM      equ 10
FCB_EXTENT      equ 12
FCB_SPARE       equ 13
FCB_MODULE      equ 14                  ; counts 32 extents
FCB_COUNT       equ 15                  ; of the records in the extent
FCB_BLOCKS      equ 16
FCB_NEW_NAME    equ 17
FCB_RECORD      equ 32
FCB_RANDOM      equ 33
FCB_SIZE        equ 36
ENTRY_SIZE      equ 32
STEM_SIZE       equ 8
ENDING_SIZE     equ 3
NAME_SIZE       equ STEM_SIZE + ENDING_SIZE

CTRL_C          equ 03h
TAB             equ 09h
CTRL_P          equ 10h
CTRL_S          equ 13h
CTRL_U          equ 15h
CTRL_X          equ 18h
CTRL_Z          equ 1Ah
RUBOUT          equ 7Fh
