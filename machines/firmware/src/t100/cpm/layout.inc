; Where CP/M lies in memory and on the disk. CCP, its address, comes from the command line.
;
; A track is one side of a cylinder. Track 2 holds the boot sector and then the BIOS,
; tracks 3 and 4 the CCP and BDOS, and the directory starts at track 6.

BDOS            equ CCP + 806h
BIOS            equ CCP + 1600h         ; the jump table
SYSTEM_TRACK    equ 3
RESERVED_TRACKS equ 6
WARM_ENTRY      equ 3                   ; of the CCP, which then runs no command of its own

DRIVES          equ 2
RECORD_SIZE     equ 128
BLOCK_RECORDS   equ 8
BLOCKS          equ 256
DIRECTORY_SIZE  equ 64

; What the BDOS tells the BIOS of a write.
TO_OLD_BLOCK    equ 0
TO_DIRECTORY    equ 1
TO_NEW_BLOCK    equ 2

; The first page of memory.
JUMP            equ 0C3h
IO_BYTE         equ 0003h
CURRENT_DISK    equ 0004h
BDOS_CALL       equ 0005h
FIRST_FCB       equ 005Ch
SECOND_FCB      equ 006Ch
DEFAULT_DMA     equ 0080h
PROGRAM_AREA    equ 0100h

; Progress codes go to two spare ports, where the board's `program-port` part listens. An event's
; data comes before it.
REPORT_DATA     equ 0FEh
REPORT_EVENT    equ 0FFh
EVENT_STARTED   equ 1
EVENT_ENDED     equ 2
EVENT_FINISHED  equ 3                   ; the exit code and how it ended, or nothing
EVENT_TOO_BIG   equ 4                   ; words: the paragraphs needed, and those free
EVENT_NOT_LOADED equ 5
EVENT_UNSUPPORTED equ 6                 ; a zero, the function, and the address called

; The rest of the BIOS goes at the top of memory or, if the CCP leaves no room there,
; just below the CCP.
CODE_SIZE       equ 0900h
RESIDENT_SIZE   equ 0C00h       ; with its variables
AT_THE_TOP      equ 0FFFFh - RESIDENT_SIZE + 1
BELOW_CCP       equ BIOS + 0FFh > AT_THE_TOP
        IF BELOW_CCP
RESIDENT        equ CCP - RESIDENT_SIZE
        ELSE
RESIDENT        equ AT_THE_TOP
        ENDIF
