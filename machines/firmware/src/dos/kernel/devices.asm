; The character devices, on top of the BIOS.

AUX_SETTINGS equ 0xA3                   ; 2400 baud, 8 bits, no parity

; The next header, the attributes, the name, the unit and the three routines.
%macro device_header 7
        dw %1, KERNEL_SEGMENT, %2, take_request, %%entry
        db %3
        dw %4, %5, %6, %7
%%entry:
        call serve_request
%endmacro

%macro serial_device 3
        device_header %1, CHARACTER_DEVICE, %2, %3, serial_peek, serial_read, serial_write
%endmacro

%macro printer_device 3
        device_header %1, CHARACTER_DEVICE, %2, %3, nothing_waits, read_nothing, printer_write
%endmacro

CONSOLE_BITS equ IS_CONSOLE_INPUT | IS_CONSOLE_OUTPUT | USES_INT_29H

; The chain starts with NUL, which is in the list of lists.
con_device:  device_header aux_device, CHARACTER_DEVICE | CONSOLE_BITS, "CON     ", 0, \
                     keyboard_peek, keyboard_read, screen_write
aux_device:  serial_device prn_device, "AUX     ", 0
prn_device:  printer_device com1_device, "PRN     ", 0
com1_device: serial_device com2_device, "COM1    ", 0
com2_device: serial_device lpt1_device, "COM2    ", 1
lpt1_device: printer_device lpt2_device, "LPT1    ", 0
lpt2_device: printer_device lpt3_device, "LPT2    ", 1
lpt3_device: printer_device disk_device, "LPT3    ", 2
disk_device: dw -1, -1, 0, take_request, refuse_request
             db DRIVE_LIMIT
             times STEM_SIZE - 1 db 0

; Looks for a device called search_name, whatever the extension. BX = it, or carry.
find_device:
        save cx, si, di, es
        push ds
        pop es
        mov bx, nul_device
.next:  mov si, search_name
        lea di, [bx + device.name]
        mov cx, STEM_SIZE / 2
        repe cmpsw
        je .done
        mov bx, [bx + device.next]
        cmp bx, disk_device
        jne .next
        stc
.done:  restore cx, si, di, es
        ret

read_nothing:
        mov al, CTRL_Z
nothing_waits:
        cmp al, al
        ret

; A key without a character comes as a zero and then its scan code.
keyboard_read:
        mov al, 0
        xchg al, [pending_key]
        test al, al
        jnz .done
        mov ah, KEY_READ
        int 0x16
        test ax, ax
        jz keyboard_read                ; the BIOS's mark of Ctrl-Break
        test al, al
        jnz .done
        mov [pending_key], ah
.done:  ret

keyboard_peek:
        mov al, [pending_key]
        test al, al
        jnz .done
        mov ah, KEY_PEEK
        int 0x16
        clc
        jz .done
        test ax, ax
        jnz .done
        int 0x16                        ; AH is KEY_READ, which drops the mark of Ctrl-Break
        jmp keyboard_peek
.done:  ret

; INT 1Bh.
break_key:
        mov byte [cs:pending_key], CTRL_C
        iret

screen_write:
        int 0x29
write_nothing:
        clc
        ret

; INT 29h: shows AL. Some BIOSes change SI, DI and BP when they scroll.
fast_output:
        save ax, bx, si, di, bp
        mov ah, VIDEO_TELETYPE
        mov bx, PLAIN_TEXT
        int 0x10
        restore ax, bx, si, di, bp
        iret

; Shows the text at CS:SI, which ends with a zero. Changes SI.
show_text:
        mov al, [cs:si]
        inc si
        test al, al
        jz .done
        int 0x29
        jmp show_text
.done:  ret

serial_peek:
        mov ah, SERIAL_STATUS
        call serial_call
        test ah, SERIAL_DATA_READY
        mov al, 0                       ; the BIOS cannot look at a byte without taking it
        ret

serial_read:
        mov ah, SERIAL_RECEIVE
        call serial_call
        mov dx, NOT_A_DISK << 8 | READ_FAULT
        shl ah, 1                       ; the top bit is a timeout
        ret

serial_write:
        mov ah, SERIAL_SEND
        call serial_call
        mov dx, (NOT_A_DISK | WHILE_WRITING) << 8 | WRITE_FAULT
        shl ah, 1
        ret

serial_call:
        mov dx, [bx + device.unit]
        int 0x14
        ret

printer_write:
        mov dx, [bx + device.unit]
        mov ah, PRINTER_SEND
        int 0x17
        mov dx, (NOT_A_DISK | WHILE_WRITING) << 8 | NO_PAPER
        test ah, PRINTER_NO_PAPER
        jnz .failed
        mov dl, WRITE_FAULT
        test ah, PRINTER_FAULTS
        jz .done
.failed:
        stc
.done:  ret

; Calls the routine at offset DX of file SI's device, and raises a critical error if that fails.
; Changes DX.
use_device:
        save bx, di
        mov bx, [si + file.device]
        mov di, dx
.try:   push ax
        call [bx + di]
        jnc .done
        save si, di
        mov si, bx
        mov ah, dh
        mov dh, 0
        mov di, dx
        call critical_error
        restore si, di
        pop ax
        jz .try
        push ax
.done:  pop dx
        restore bx, di
        ret
