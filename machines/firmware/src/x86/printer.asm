; INT 17h: parallel printers.

PRINTER_STATUS    equ 1                 ; registers, from the port's base
PRINTER_CONTROL   equ 2

PRINTER_TIMEOUT   equ 0x01              ; status, as programs see it
PRINTER_ERROR     equ 0x08
PRINTER_SELECTED  equ 0x10
PRINTER_ACK       equ 0x40
PRINTER_READY     equ 0x80

PRINTER_STROBE    equ 0x01              ; control
PRINTER_RUN       equ 0x04
PRINTER_SELECT    equ 0x08

; Printer DX. AH=0: prints AL. AH=1: resets it. AH=2: asks. All return the status in AH,
; unless there is no such printer.
printer_service:
        sti
        enter_service
        mov si, dx
        mov bx, dx
        shl bx, 1
        mov bx, [printer_ports + bx]
        test bx, bx
        jz service_return
        cmp ah, 2
        ja printer_unknown
        xor di, di                      ; becomes PRINTER_TIMEOUT
        cmp ah, 1
        ja .status
        je .reset

        mov dx, bx
        out dx, al
        mov al, [printer_timeouts + si]
        call seconds_to_limit
        inc dx
        mov ah, PRINTER_READY
        call wait_for_bits
        adc di, di
        jnz .status
        inc dx
        mov al, PRINTER_SELECT | PRINTER_RUN | PRINTER_STROBE
        out dx, al
        times 4 in al, dx               ; the 5 us that the strobe needs
        jmp .release

.reset: lea dx, [bx + PRINTER_CONTROL]
        mov al, PRINTER_SELECT
        out dx, al
        mov ax, 1
        call delay
.release:
        mov al, PRINTER_SELECT | PRINTER_RUN
        out dx, al
.status:
        lea dx, [bx + PRINTER_STATUS]
        in al, dx
        and al, 0xF8
        xor al, PRINTER_ACK | PRINTER_ERROR
        or ax, di
        mov [bp + caller.ah], al
        jmp service_return

printer_unknown:
        sub byte [bp + caller.ah], 2
        jmp service_return

; Lists the port at DX if its data latch reads back. Changes AX, DX, SI.
printer_detect:
        mov ah, 0x55
.try:   mov al, ah
        out dx, al
        in al, PIC_MASK                 ; so that a floating bus does not hold the pattern
        in al, dx
        cmp al, ah
        jne .done
        shl ah, 1
        jnc .try
        mov si, printer_ports - 2
.find:  inc si
        inc si
        cmp word [si], 0
        jne .find
        mov [si], dx
        add word [equipment], ONE_PRINTER
        add dx, PRINTER_CONTROL
        mov al, PRINTER_SELECT | PRINTER_RUN
        out dx, al
.done:  ret
