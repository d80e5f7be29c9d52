; Power-on: tests what must work before there is a stack, then brings up the rest and boots.

self_test:
power_on:
        cli
        cld
        xor al, al
        out NMI_PORT, al
        out DISKETTE_CONTROL, al
        mov al, PPI_MODE
        out PPI_CONTROL, al
        mov al, PORT_B_AT_REST
        out PORT_B, al
        mov al, SOUND_ATTENUATION | SOUND_SILENT
.quiet: out SOUND_PORT, al
        add al, SOUND_NEXT_VOICE
        jnc .quiet

        mov al, SELECT_TIMER0 | TIMER_SQUARE_WAVE
        out TIMER_CONTROL, al
        mov al, SELECT_TIMER1 | TIMER_SQUARE_WAVE
        out TIMER_CONTROL, al
        mov al, 0xFF                    ; as in IBM's ROM, the periods are one short of the longest
        out TIMER0, al
        out TIMER0, al
        out TIMER1, al
        out TIMER1, al

        check_processor

        mov bl, HALT_PPI
        mov ah, 1
.ppi:   mov al, ah
        out PORT_A, al
        in al, PORT_A
        cmp al, ah
        jne halt
        shl ah, 1
        jnc .ppi
        xor al, al
        out PORT_A, al

; RAM does not work until the gate array and the 6845 run. After Ctrl-Alt-Del they do already, and
; the gentler reset is enough.
        xor ax, ax
        mov ds, ax
        mov es, ax
        mov bp, [BIOS_DATA * 16 + reset_flag]
        mov bh, ASYNCHRONOUS_RESET
        cmp bp, WARM_START
        jne .reset
        mov bh, SYNCHRONOUS_RESET
.reset: mov dx, GATE_ARRAY
        in al, dx
        mov al, GA_RESET
        out dx, al
        mov al, bh
        out dx, al
        mov si, video_parameters.text_40
        xor ah, ah
.crtc:  mov dx, CRTC_PORT
        mov al, ah
        out dx, al
        inc dx
        cs lodsb
        out dx, al
        inc ah
        cmp ah, 16
        jb .crtc
        mov dx, GATE_ARRAY
        xor ah, ah
.clear: mov al, ah                      ; registers 0 to 4: picture off, and last the reset released
        out dx, al
        xor al, al
        out dx, al
        inc ah
        cmp ah, GA_RESET
        jbe .clear

        check_low_memory_and_rom
        mov ds, [cs:bios_data_segment]
        mov [reset_flag], bp

        call pic_init
        call vectors_init
        call key_buffer_init
        mov word [crtc_port], CRTC_PORT
        call check_timer
        call find_shared_memory
        call find_equipment
        call start_finding_drives
        call test_memory
        call boot_screen
        call check_devices

        in al, NMI_PORT
        mov al, NMI_ENABLE
        out NMI_PORT, al
        mov al, ~IRQ_TIMER & 0xFF
        out PIC_MASK, al
        sti
        call finish_finding_drives
        call check_diskette
        call rom_scan

        cmp word [reset_flag], ENTER_MONITOR
        mov word [reset_flag], WARM_START
        je monitor
        cmp word [faults], 0
        je .boot
        call report_faults
        call bell
        mov ax, 2000                    ; long enough to read
        call delay
.boot:  int 0x19
        jmp monitor

find_equipment:
        mov word [equipment], HAS_NO_DMA | HAS_GAME_PORT | BOARD_RAM_64K | STARTS_40_COLUMNS
        call start_mode
        cmp al, 3
        jne .memory
        xor byte [equipment], STARTS_40_COLUMNS | STARTS_80_COLUMNS
.memory:
        in al, PORT_C
        test al, NO_EXPANSION
        jnz .diskette
        or byte [equipment], BOARD_RAM_FULL
.diskette:
        test al, NO_DISKETTE_CARD
        jnz .modem
        or byte [equipment], HAS_DISKETTE
.modem: test al, NO_MODEM
        jnz .serial
        mov bx, MODEM_PORT
        call serial_detect
.serial:
        mov bx, SERIAL_PORT
        call serial_detect
        mov dx, PARALLEL_PORT
        call printer_detect
        jmp timeouts_init

; AX = the mode that programs start in: 40 columns as on every PCjr, but 80 on a board that is laid
; out for DOS.
start_mode:
        cmp word [shared_segment], 0
        je .narrow
        in al, PORT_C
        test al, NO_EXPANSION
        mov ax, 3
        jz .done
.narrow:
        xor ax, ax
.done:  ret

boot_screen:
        call start_mode
        int 0x10
        ret
