; The XT's own ports and data. machines/xt/xt.hcl shows what is behind them.

FAULT_PORT          equ 0x80            ; the page register that no channel uses

PPI_CONTROL         equ 0x63
PPI_MODE            equ 0x99            ; A and C in, B out

HIGH_SWITCHES       equ 0x08            ; port B
NO_PARITY_CHECK     equ 0x10
NO_CHANNEL_CHECK    equ 0x20
KEYBOARD_CLOCK      equ 0x40
CLEAR_KEYBOARD      equ 0x80
PORT_B_AT_REST      equ KEYBOARD_CLOCK | HIGH_SWITCHES

SWITCHES            equ 0x0F            ; port C
TIMER2_OUTPUT       equ 0x20
CHANNEL_CHECK       equ 0x40
PARITY_CHECK        equ 0x80

NMI_PORT            equ 0xA0
NMI_ENABLE          equ 0x80

IRQ_TIMER           equ 0x01
IRQ_KEYBOARD        equ 0x02
IRQ_DISKETTE        equ 0x40

DMA_COUNT0          equ 0x01
DMA_REFRESH         equ 0x58            ; mode: single reads on channel 0, starting again at the end
TIMER_RATE_LOW_BYTE equ 0x14            ; mode 2, with a count of one byte
REFRESH_DIVISOR     equ 18              ; a row every 15 us

GAME_PORT           equ 0x201
FDC_STATUS          equ 0x3F4

UART_HZ             equ 1843200
FASTEST_BAUD        equ 9600
MEMORY_STEP_KB      equ 32
MOTOR_TICKS_WRAP    equ 1
FIRST_PRINTABLE     equ 1
ROM_SCAN_END        equ 0xF000

; faults, in the order of fault_names
FAULT_MEMORY        equ 0x01
FAULT_KEYBOARD      equ 0x02
FAULT_DISKETTE      equ 0x04
FAULT_ROM           equ 0x08

last_unclaimed      equ 0x6B

absolute 0xE0                           ; in the part of the data area that is reserved for the system
faults:             resw 1
stopwatch_last:     resw 1
stopwatch_count:    resw 1
head_cylinders:     resb 4
section .text
