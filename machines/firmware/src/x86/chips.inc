; Ports and registers that the whole family shares.

PIC_COMMAND         equ 0x20
PIC_MASK            equ 0x21
PIC_EOI             equ 0x20
PIC_READ_IRR        equ 0x0A
PIC_READ_ISR        equ 0x0B

TIMER0              equ 0x40
TIMER1              equ 0x41
TIMER2              equ 0x42
TIMER_CONTROL       equ 0x43
TIMER_HZ            equ 1193182
SELECT_TIMER0       equ 0x00
SELECT_TIMER1       equ 0x40
SELECT_TIMER2       equ 0x80
TIMER_LATCH         equ 0x00
TIMER_ONE_SHOT      equ 0x30            ; mode 0, low byte then high byte
TIMER_SQUARE_WAVE   equ 0x36            ; mode 3, low byte then high byte

PORT_A              equ 0x60
PORT_B              equ 0x61
PORT_C              equ 0x62
TIMER2_GATE         equ 0x01            ; port B
SPEAKER_DATA        equ 0x02

; 6845 registers
CRTC_SYNC_POSITION  equ 2
CRTC_CURSOR_SHAPE   equ 10
CRTC_START          equ 12
CRTC_CURSOR         equ 14
CRTC_LIGHT_PEN      equ 16

; 8250 registers, from the port's base
UART_DATA           equ 0
UART_IER            equ 1
UART_IIR            equ 2
UART_LCR            equ 3
UART_MCR            equ 4
UART_LSR            equ 5
UART_MSR            equ 6
LCR_DLAB            equ 0x80
MCR_DTR             equ 0x01
MCR_RTS             equ 0x02
MCR_LOOP            equ 0x10
LSR_DATA_READY      equ 0x01
LSR_ERRORS          equ 0x1E
LSR_THRE            equ 0x20
LSR_EMPTY           equ 0x40
MSR_CTS             equ 0x10
MSR_DSR             equ 0x20
MSR_DCD             equ 0x80

; Scan codes of the 83-key keyboard
KEY_ESC             equ 0x01
KEY_1               equ 0x02
KEY_0               equ 0x0B
KEY_EQUALS          equ 0x0D
KEY_CTRL            equ 0x1D
KEY_GRAVE           equ 0x29
KEY_LEFT_SHIFT      equ 0x2A
KEY_BACKSLASH       equ 0x2B
KEY_RIGHT_SHIFT     equ 0x36
KEY_PRTSC           equ 0x37
KEY_ALT             equ 0x38
KEY_SPACE           equ 0x39
KEY_CAPS_LOCK       equ 0x3A
KEY_F1              equ 0x3B
KEY_NUM_LOCK        equ 0x45
KEY_SCROLL_LOCK     equ 0x46
KEY_HOME            equ 0x47
KEY_UP              equ 0x48
KEY_PAGE_UP         equ 0x49
KEY_PAD_MINUS       equ 0x4A
KEY_LEFT            equ 0x4B
KEY_PAD_5           equ 0x4C
KEY_RIGHT           equ 0x4D
KEY_PAD_PLUS        equ 0x4E
KEY_END             equ 0x4F
KEY_DOWN            equ 0x50
KEY_PAGE_DOWN       equ 0x51
KEY_INS             equ 0x52
KEY_DEL             equ 0x53
KEY_RELEASED        equ 0x80

BELL                equ 0x07
BACKSPACE           equ 0x08
LF                  equ 0x0A
CR                  equ 0x0D
ESCAPE              equ 0x1B
