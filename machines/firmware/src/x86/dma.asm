; Channel 2 of the 8237, for the diskettes.

DMA_ADDRESS2      equ 0x04
DMA_COUNT2        equ 0x05
DMA_COMMAND       equ 0x08
DMA_MASK          equ 0x0A
DMA_MODE          equ 0x0B
DMA_CLEAR_POINTER equ 0x0C
DMA_MASTER_CLEAR  equ 0x0D
DMA_PAGE2         equ 0x81

DMA_CHANNEL2      equ 0x02
DMA_MASKED        equ 0x04
DMA_VERIFY        equ 0x42              ; modes: single transfers on channel 2
DMA_TO_MEMORY     equ 0x46
DMA_FROM_MEMORY   equ 0x4A

; Sets channel 2 up for BL sectors at the caller's buffer. Carry and diskette_status if that crosses
; a 64 KB page. Changes AX, CX, SI and DI.
dma_prepare:
        mov al, disk.last_sector
        call disk_parameter
        mov cl, 2                       ; formatting takes four bytes for each sector
        cmp byte [bp + caller.ah], DISK_FORMAT
        je .sized
        mov al, disk.size_code
        call disk_parameter
        and al, 7
        add al, 7
        mov cl, al
        mov al, bl
.sized: xor ah, ah
        mov si, 0xFFFF
        shr si, cl
        dec ax
        cmp si, ax
        jc .crosses
        inc ax
        shl ax, cl
        dec ax
        mov si, ax                      ; SI = the count, less one

        mov ax, [bp + caller.es]
        mov cl, 4
        rol ax, cl
        mov cl, al
        and al, 0xF0
        add ax, [bp + caller.bx]
        adc cl, 0
        mov di, ax                      ; CL:DI = the address
        mov ch, DMA_VERIFY
        cmp byte [bp + caller.ah], DISK_VERIFY
        je .program
        add ax, si
        jc .crosses
        mov ch, DMA_TO_MEMORY
        cmp byte [bp + caller.ah], DISK_READ
        je .program
        mov ch, DMA_FROM_MEMORY
.program:
        cli
        mov al, DMA_CHANNEL2 | DMA_MASKED
        out DMA_MASK, al
        out DMA_CLEAR_POINTER, al
        mov al, ch
        out DMA_MODE, al
        mov al, cl
        out DMA_PAGE2, al
        mov ax, di
        out DMA_ADDRESS2, al
        mov al, ah
        out DMA_ADDRESS2, al
        mov ax, si
        out DMA_COUNT2, al
        mov al, ah
        out DMA_COUNT2, al
        mov al, DMA_CHANNEL2
        out DMA_MASK, al
        sti
        clc
        ret
.crosses:
        mov byte [diskette_status], DISK_BOUNDARY
        ret
