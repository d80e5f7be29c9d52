; The ATA drive. A routine that talks to it returns AH = a status of INT 13h, and carry if that
; is not zero.

ATA_ERROR       equ ATA_DATA + 1
ATA_COUNT       equ ATA_DATA + 2
ATA_STATUS      equ ATA_DATA + 7
ATA_CONTROL     equ ATA_DATA + 14

ATA_RECALIBRATE equ 0x10
ATA_READ        equ 0x20
ATA_WRITE       equ 0x30
ATA_VERIFY      equ 0x40
ATA_SEEK        equ 0x70
ATA_IDENTIFY    equ 0xEC
ATA_FEATURES    equ 0xEF
FEATURE_8_BIT   equ 0x01

ERR             equ 0x01
DRQ             equ 0x08
DRDY            equ 0x40
BSY             equ 0x80
ABRT            equ 0x04
IDNF            equ 0x10
DEVICE_0        equ 0xA0
NIEN            equ 0x02
SRST            equ 0x04

SECTOR_BYTES    equ 512
PATIENCE        equ 16                  ; rounds of 65,536 polls: about 10 s at 4.77 MHz

; Changes AL, CX and DX.
drive_reset:
        mov dx, ATA_CONTROL
        mov al, NIEN | SRST
        write_register
        mov al, NIEN
        write_register
        call drive_ready
%if EIGHT_BIT_CABLE
        jc .done
        mov dx, ATA_ERROR
        mov al, FEATURE_8_BIT
        write_register
        mov dx, ATA_STATUS
        mov al, ATA_FEATURES
        write_register
        jmp drive_await
%endif
.done:  ret

; Waits until the drive can take a command: AL = its status register. Changes DX.
drive_ready:
        push cx
        mov dx, ATA_STATUS
        mov ah, PATIENCE
        xor cx, cx
.poll:  read_register
        cmp al, 0xFF                    ; nothing drives the bus
        je .absent
        test al, BSY
        jz .idle
        loop .poll
        dec ah
        jnz .poll
.absent:
        mov ah, STATUS_TIMEOUT
        pop cx
        stc
        ret
.idle:  test al, DRDY
        jz .absent
        pop cx
        xor ah, ah
        ret

; Waits for a command to end, or to have data. Changes AL and DX.
drive_await:
        call drive_ready
        jc .done
        test al, ERR
        jz .done
        mov dx, ATA_ERROR
        read_register
        mov ah, STATUS_NOT_FOUND
        test al, IDNF
        jnz .failed
        mov ah, STATUS_BAD_COMMAND
        test al, ABRT
        jnz .failed
        mov ah, STATUS_CONTROLLER
.failed:
        stc
.done:  ret

drive_await_data:
        call drive_await
        jc .done
        test al, DRQ
        jnz .done
        mov ah, STATUS_CONTROLLER
        stc
.done:  ret

; Starts command AH on AL sectors, at the address that INT 13h was given. Changes AL, CX and DX.
drive_command:
        mov cx, ax
        call drive_ready
        jc .done
        mov ah, STATUS_NOT_FOUND
        cmp byte [bp + caller.dh], 16
        cmc
        jc .done
        mov dx, ATA_COUNT
        mov al, cl
        call .put
        mov al, [bp + caller.cl]
        and al, 0x3F
        call .put
        mov al, [bp + caller.ch]
        call .put
        mov al, [bp + caller.cl]
        rol al, 1
        rol al, 1
        and al, 3
        call .put
        mov al, [bp + caller.dh]
        or al, DEVICE_0
        call .put
        mov al, ch
        write_register
        xor ah, ah
.done:  ret
.put:   write_register
        inc dx
        ret

; SI = cylinders, BH = heads, BL = sectors. Changes AL, CX and DX.
drive_geometry:
        call drive_ready
        jc .done
        mov al, ATA_IDENTIFY
        write_register
        call drive_await_data
        jc .done
        mov dx, ATA_DATA
        mov cx, 2
        call .words
        mov si, ax                      ; word 1
        mov cl, 2
        call .words
        mov bh, al                      ; word 3
        mov cl, 3
        call .words
        mov bl, al                      ; word 6
        mov cl, SECTOR_BYTES / 2 - 7
        call .words
        xor ah, ah
.done:  ret
.words: read_register
        mov ah, al
        read_register
        xchg al, ah
        loop .words
        ret

; Each moves a sector at ES:DI, and changes AL, CX, DX, SI, DI and DS.
sector_in:
        read_sector
        ret

sector_out:
        write_sector
        ret
