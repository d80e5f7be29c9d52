; Starting the ROMs of adapters, which report a failed test and the addresses of a display.

VIDEO_ROMS_END   equ 0xC800
ADAPTER_FAILED   equ 0x10               ; in start_status
ADAPTER_IS_COLOR equ 0x02               ; in BH, from a video adapter
ADAPTER_IS_MONO  equ 0x04

rom_check equ rom_sum

; The video adapters start before the LCD is given any addresses. Changes any register but DS.
start_video_roms:
        mov dx, ROM_SCAN_START
        mov bx, VIDEO_ROMS_END
        jmp rom_scan_between

start_other_roms:
        mov dx, VIDEO_ROMS_END
        mov bx, ROM_SCAN_END
        jmp rom_scan_between

rom_start:
        push dx
        xor bx, bx
        call rom_call
        pop dx
        test byte [start_status], ADAPTER_FAILED
        jz .display
        and byte [start_status], ~ADAPTER_FAILED
        or byte [faults], FAULT_ADAPTER
        mov [adapter_error], ax
.display:
        cmp dx, VIDEO_ROMS_END
        jae .done
        mov al, HAS_CRT
        cmp bh, ADAPTER_IS_COLOR
        je .note
        mov al, HAS_MONO_ADAPTER
        cmp bh, ADAPTER_IS_MONO
        jne .done
.note:  or [hardware], al
.done:  ret

rom_rejected:
        or byte [faults], FAULT_ROM
        ret

; Lists the faults, with the device number and code of the last adapter that failed. Changes AX, DX
; and SI.
report_faults_and_code:
        call report_faults
        test byte [faults], FAULT_ADAPTER
        jz .done
        say "            error "
        mov ax, [adapter_error]
        call print_hex_word
        call print_newline
.done:  ret
