; The BIOS data area at segment 40h, as every IBM-compatible program expects it.
; Offsets from 84h up belong to the machine.

BIOS_DATA           equ 0x40

serial_ports        equ 0x00            ; four base addresses
printer_ports       equ 0x08            ; four base addresses
equipment           equ 0x10
memory_size         equ 0x13            ; KB that programs may use
shift_flags         equ 0x17
held_keys           equ 0x18            ; lock keys that are down, in shift_flags' positions
alt_number          equ 0x19            ; the code being typed with Alt and the keypad
key_head            equ 0x1A
key_tail            equ 0x1C
key_buffer          equ 0x1E
key_buffer_limit    equ 0x3E
seek_status         equ 0x3E            ; a bit for each drive that has been recalibrated
motor_status        equ 0x3F
motor_ticks         equ 0x40
diskette_status     equ 0x41
fdc_result          equ 0x42            ; ST0, ST1, ST2, C, H, R, N
video_mode          equ 0x49
video_columns       equ 0x4A
video_page_size     equ 0x4C
video_page_start    equ 0x4E
cursor_positions    equ 0x50            ; column and row, for eight pages
cursor_shape        equ 0x60
video_page          equ 0x62
crtc_port           equ 0x63
video_control       equ 0x65
video_palette       equ 0x66
ticks               equ 0x6C            ; 32 bits
midnight_passed     equ 0x70
break_flag          equ 0x71
reset_flag          equ 0x72
printer_timeouts    equ 0x78            ; seconds, for each port
serial_timeouts     equ 0x7C            ; seconds, for each port
key_buffer_start    equ 0x80
key_buffer_end      equ 0x82
print_screen_status equ 0x100

; equipment
HAS_DISKETTE        equ 0x0001
BOARD_RAM_FULL      equ 0x000C
STARTS_40_COLUMNS   equ 0x0010
STARTS_80_COLUMNS   equ 0x0020
STARTS_MONOCHROME   equ 0x0030
VIDEO_BITS          equ 0x0030
HAS_TWO_DRIVES      equ 0x0040
HAS_NO_DMA          equ 0x0100
ONE_SERIAL_PORT     equ 0x0200
HAS_GAME_PORT       equ 0x1000
ONE_PRINTER         equ 0x4000

; shift_flags
RIGHT_SHIFT         equ 0x01
LEFT_SHIFT          equ 0x02
SHIFT               equ RIGHT_SHIFT | LEFT_SHIFT
CTRL                equ 0x04
ALT                 equ 0x08
SCROLL_LOCK         equ 0x10
NUM_LOCK            equ 0x20
CAPS_LOCK           equ 0x40
INSERT              equ 0x80

PAUSED              equ 0x08            ; in held_keys
BREAK_PRESSED       equ 0x80            ; in break_flag
WARM_START          equ 0x1234          ; in reset_flag

; diskette_status
DISK_BAD_COMMAND    equ 0x01
DISK_NO_MARK        equ 0x02
DISK_PROTECTED      equ 0x03
DISK_NO_SECTOR      equ 0x04
DISK_OVERRUN        equ 0x08
DISK_BAD_CRC        equ 0x10
DISK_BAD_CONTROLLER equ 0x20
DISK_BAD_SEEK       equ 0x40
DISK_TIMEOUT        equ 0x80

; The stack of the self-test and of the boot sector lies over the last 64 vectors.
BOOT_STACK_SEGMENT  equ 0x30
BOOT_STACK_TOP      equ 0x100

; Changes AX.
%macro use_boot_stack 0
        mov ax, BOOT_STACK_SEGMENT
        mov ss, ax
        mov sp, BOOT_STACK_TOP
%endmacro

; Vectors that point to tables.
VIDEO_PARAMETERS    equ 0x1D * 4
DISK_PARAMETERS     equ 0x1E * 4
HIGH_GLYPHS         equ 0x1F * 4
LOW_GLYPHS          equ 0x44 * 4
