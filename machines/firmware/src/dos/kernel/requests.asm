; The two entries of each device driver, for programs that call one without DOS, as PRINT does.

struc asked
               resw 1
  .command:    resb 1
  .status:     resw 1
               resb 8
  .character:  resb 1
  .memory:     resd 1
  .count:      resw 1
endstruc

DRIVER_READ         equ 4
DRIVER_PEEK         equ 5
DRIVER_WRITE        equ 8
DRIVER_OUTPUT_READY equ 10
LAST_DRIVER_COMMAND equ 11

REQUEST_DONE        equ 0x0100
REQUEST_BUSY        equ 0x0300
REQUEST_FAILED      equ 0x8100

take_request:
        mov [cs:request], bx
        mov [cs:request + 2], es
        retf

; The disks' driver serves nobody but DOS.
refuse_request:
        save bx, es
        les bx, [cs:request]
        mov word [es:bx + asked.status], REQUEST_FAILED | UNKNOWN_COMMAND
        restore bx, es
        retf

; Each header ends with a call to this, so the return address tells the device.
serve_request:
        save ax, bx, cx, dx, si, di, ds, es
        mov bx, sp
        mov bx, [ss:bx + 8 * 2]
        sub bx, device_size + 3
        push cs
        pop ds
        les si, [request]
        call .serve
        mov [es:si + asked.status], ax
        restore ax, bx, cx, dx, si, di, ds, es
        add sp, 2
        retf

; AX = the status. The commands that flush, or ask whether there is input, find nothing to do.
.serve: mov al, [es:si + asked.command]
        mov dl, UNKNOWN_COMMAND
        cmp al, DRIVER_READ
        jb .failed
        je .move
        cmp al, DRIVER_PEEK
        je .peek
        cmp al, DRIVER_WRITE
        jb .done
        cmp al, DRIVER_OUTPUT_READY
        jb .move
        je .ready
        cmp al, LAST_DRIVER_COMMAND
        je .done
.failed:
        mov ax, REQUEST_FAILED
        mov al, dl
        ret
.peek:  call [bx + device.peek]
        mov [es:si + asked.character], al
        jmp .unless_busy
.ready: cmp word [bx + device.write], printer_write
        jne .done
        mov dx, [bx + device.unit]
        mov ah, PRINTER_STATUS
        int 0x17
        test ah, PRINTER_IDLE
.unless_busy:
        jnz .done
        mov ax, REQUEST_BUSY
        ret
.move:  mov cx, [es:si + asked.count]
        jcxz .done
        mov di, [es:si + asked.memory]
.next:  cmp byte [es:si + asked.command], DRIVER_READ
        push es
        mov es, [es:si + asked.memory + 2]
        je .read
        mov al, [es:di]
        call [bx + device.write]
        jmp .moved
.read:  call [bx + device.read]
        mov [es:di], al
.moved: pop es
        inc di
        jc .short
        loop .next
.done:  mov ax, REQUEST_DONE
        ret
.short: sub [es:si + asked.count], cx
        jmp .failed
