; The PCjr's own ports and data.

FAULT_PORT          equ 0x10            ; receives the code of a fault that stops the self-test

PPI_CONTROL         equ 0x63
PPI_MODE            equ 0x89            ; A and B out, C in

ALPHANUMERIC        equ 0x04            ; port B
MOTOR_OFF           equ 0x08
RELAY_DISABLED      equ 0x10
SOUND_SOURCE        equ 0x60
SOUND_SOURCE_SHIFT  equ 5
PORT_B_AT_REST      equ ALPHANUMERIC | MOTOR_OFF | TIMER2_GATE

KEYBOARD_LATCHED    equ 0x01            ; port C
NO_MODEM            equ 0x02
NO_DISKETTE_CARD    equ 0x04
NO_EXPANSION        equ 0x08
CASSETTE_DATA       equ 0x10
TIMER2_OUTPUT       equ 0x20
KEYBOARD_DATA       equ 0x40
NO_KEYBOARD_CORD    equ 0x80

NMI_PORT            equ 0xA0            ; a read clears the keyboard latch
NMI_ENABLE          equ 0x80
TIMER1_COUNTS_TICKS equ 0x20

SOUND_PORT          equ 0xC0
SOUND_TONE          equ 0x80
SOUND_ATTENUATION   equ 0x90
SOUND_NEXT_VOICE    equ 0x20
SOUND_SILENT        equ 0x0F
SOUND_HZ            equ 3579545 / 32

DISKETTE_CONTROL    equ 0xF2
WATCHDOG_ENABLE     equ 0x20
WATCHDOG_TRIGGER    equ 0x40
FDC_RUN             equ 0x80
FDC_STATUS          equ 0xF4
FDC_DATA            equ 0xF5

SERIAL_PORT         equ 0x2F8
PARALLEL_PORT       equ 0x378
MODEM_PORT          equ 0x3F8

CRTC_PORT           equ 0x3D4
GATE_ARRAY          equ 0x3DA
PAGE_REGISTER       equ 0x3DF
VIDEO_WINDOW        equ 0xB800
PAGE_KB             equ 16
PAGE_PARAGRAPHS     equ PAGE_KB * 64

GA_MODE1            equ 0x00            ; gate array registers
GA_PALETTE_MASK     equ 0x01
GA_BORDER           equ 0x02
GA_MODE2            equ 0x03
GA_RESET            equ 0x04
GA_PALETTE          equ 0x10

HIGH_BANDWIDTH      equ 0x01            ; mode control 1
GRAPHICS            equ 0x02
BLACK_AND_WHITE     equ 0x04
VIDEO_ENABLE        equ 0x08
SIXTEEN_COLOURS     equ 0x10
BLINK               equ 0x02            ; mode control 2
TWO_COLOURS         equ 0x08
ASYNCHRONOUS_RESET  equ 0x01            ; reset
SYNCHRONOUS_RESET   equ 0x02
VERTICAL_RETRACE    equ 0x08            ; status

CRT_PAGE            equ 0x07            ; page register
CPU_PAGE            equ 0x38
TWO_BANKS           equ 0x40
FOUR_BANKS          equ 0xC0

IRQ_TIMER           equ 0x01
IRQ_WATCHDOG        equ 0x40

NON_KEYBOARD_TABLE  equ 0x49 * 4

UART_HZ             equ 1789773
FASTEST_BAUD        equ 4800            ; this clock cannot make 9600
MOTOR_TICKS_WRAP    equ 1
FIRST_PRINTABLE     equ 1
DRIVES              equ 3               ; that INT 13h serves, by bits 0 to 2 of DISKETTE_CONTROL

; The data area, where IBM's BIOS has the same.
keyboard_errors     equ 0x12
installed_memory    equ 0x15            ; KB, the video page included
head_cylinders      equ 0x74            ; a byte for each drive
last_unclaimed      equ 0x84
repeating_key       equ 0x85
delay_and_shift     equ 0x86            ; repeats yet to be dropped; above them, the picture's shift
function_key        equ 0x87            ; what the key that is down with Fn stands for
cordless_flags      equ 0x88
sync_position       equ 0x89
page_register       equ 0x8A

; This BIOS's own, in the area reserved for the system.
shared_segment      equ 0xE0            ; where the RAM that the display shares is decoded
faults              equ 0xE2
timer1_state        equ 0xE4
timer1_lent_at      equ 0xE6
ticks_owed          equ 0xE8
transfer_flags      equ 0xE9

BOARD_RAM_64K       equ 0x0008          ; in equipment
HAS_SERIAL_PRINTER  equ 0x2000
CLICK_KEY_DOWN      equ 0x02            ; in held_keys
CLICK_ON            equ 0x04
REPEAT_DELAY        equ 0x0F            ; in delay_and_shift
ENTER_MONITOR       equ 0x4321          ; in reset_flag

; transfer_flags
TRANSFERRING        equ 0x01
WATCHDOG_FIRED      equ 0x02
KEY_INTERVENED      equ 0x04
FDC_SPECIFIED       equ 0x80

; faults, in the order of fault_names
FAULT_MEMORY        equ 0x0001
FAULT_VIDEO         equ 0x0002
FAULT_TIMER         equ 0x0004
FAULT_KEYBOARD      equ 0x0008
FAULT_CASSETTE      equ 0x0010
FAULT_SERIAL        equ 0x0020
FAULT_MODEM         equ 0x0040
FAULT_OPTION_ROM    equ 0x0080
FAULT_CARTRIDGE     equ 0x0100
FAULT_DISKETTE      equ 0x0200
