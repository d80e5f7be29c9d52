; What the open DOS uses of a BIOS, and where it lies in memory.

KERNEL_SEGMENT      equ 0x70
BOOT_SECTOR         equ 0x7C00

; Addresses in segment 0.
DISK_TABLE_VECTOR   equ 0x1E * 4
MEMORY_KB           equ 0x413
INSTALLED_KB        equ 0x415           ; only on a PCjr
TICKS               equ 0x46C
DISKETTE_LETTER     equ 0x504           ; whether a single drive is A or B just now
DISK_TABLE          equ 0x522           ; DOS's copy of the diskette parameters
DISK_TABLE_SIZE     equ 11
LAST_SECTOR         equ DISK_TABLE + 4

; INT 10h.
VIDEO_SET_MODE      equ 0x00
VIDEO_SET_CURSOR    equ 0x02
VIDEO_TELETYPE      equ 0x0E
VIDEO_GET_MODE      equ 0x0F
PLAIN_TEXT          equ 0x0007          ; page 0, light grey

; INT 13h.
DISK_RESET          equ 0x00
DISK_READ           equ 0x0200
DISK_WRITE          equ 0x0300
DISK_VERIFY         equ 0x04
DISK_GEOMETRY       equ 0x08
FIRST_FIXED_DISK    equ 0x80
DISK_PROTECTED      equ 0x03
DISK_NO_SECTOR      equ 0x04
DISK_TRIES          equ 4

; INT 14h and INT 17h.
SERIAL_SET_UP       equ 0x00
SERIAL_SEND         equ 0x01
SERIAL_RECEIVE      equ 0x02
SERIAL_STATUS       equ 0x03
SERIAL_DATA_READY   equ 0x01
PRINTER_SEND        equ 0x00
PRINTER_STATUS      equ 0x02
PRINTER_IDLE        equ 0x80
PRINTER_FAULTS      equ 0x09
PRINTER_NO_PAPER    equ 0x20

; INT 16h.
KEY_READ            equ 0x00
KEY_PEEK            equ 0x01

; INT 1Ah.
CLOCK_GET_TICKS     equ 0x00
CLOCK_SET_TICKS     equ 0x01
CLOCK_GET_DATE      equ 0x04
