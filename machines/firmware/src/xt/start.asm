; Power-on: starts refresh, tests the board, finds the cards and boots.

self_test:
power_on:
        cli
        cld
        xor al, al
        out NMI_PORT, al
        mov al, PPI_MODE
        out PPI_CONTROL, al
        mov al, PORT_B_AT_REST | NO_PARITY_CHECK | NO_CHANNEL_CHECK
        out PORT_B, al

        out DMA_MASTER_CLEAR, al
        mov al, 0xFF
        out DMA_COUNT0, al
        out DMA_COUNT0, al
        mov al, DMA_REFRESH
        out DMA_MODE, al
        xor al, al
        out DMA_MASK, al
        mov al, SELECT_TIMER1 | TIMER_RATE_LOW_BYTE
        out TIMER_CONTROL, al
        mov al, REFRESH_DIVISOR
        out TIMER1, al
        mov al, SELECT_TIMER0 | TIMER_SQUARE_WAVE
        out TIMER_CONTROL, al
        xor al, al
        out TIMER0, al
        out TIMER0, al

        check_processor
        xor bp, bp
        mov es, bp
        cmp word [es:BIOS_DATA * 16 + reset_flag], WARM_START
        jne .cold
        dec bp
.cold:  check_low_memory_and_rom
        mov ds, [cs:bios_data_segment]
        call pic_init
        call vectors_init
        call key_buffer_init
        call timeouts_init
        call test_memory
        call read_switches
        call find_ports
        call start_display
        call check_keyboard

; Every byte now has its parity.
        mov al, PORT_B_AT_REST
        out PORT_B, al
        mov al, NMI_ENABLE
        out NMI_PORT, al
        mov al, ~(IRQ_TIMER | IRQ_KEYBOARD | IRQ_DISKETTE) & 0xFF
        out PIC_MASK, al
        sti
        call check_diskette
        call rom_scan

        mov ax, 60
        mov bx, TIMER_HZ / 880
        call beep
        cmp word [faults], 0
        je .boot
        call report_faults
        call bell
        mov ax, 2000                    ; long enough to read
        call delay
.boot:  int 0x19
        jmp monitor

; Programs expect the vectors set aside for them, from 60h up, to be zero.
DEFAULT_VECTORS equ 0x60
default_vector  equ just_return

machine_vectors:
        vector 0x02, nmi_entry
        vector 0x05, print_screen_entry
        vector 0x44, low_glyphs
        db 0

; The switches are the low byte of the equipment word, four at a time. Changes AX and CL.
read_switches:
        in al, PORT_C
        mov cl, 4
        shl al, cl
        mov ah, al
        in al, PORT_B
        xor al, HIGH_SWITCHES
        out PORT_B, al
        in al, PORT_C
        and al, SWITCHES
        or al, ah
        mov [equipment], al
        in al, PORT_B
        xor al, HIGH_SWITCHES
        out PORT_B, al
        ret

; Changes AX, BX, DX and SI.
find_ports:
%macro look_for 3-*
  %xdefine %%routine %1
  %xdefine %%register %2
  %rep %0 - 2
        mov %%register, %3
        call %%routine
    %rotate 1
  %endrep
%endmacro
        look_for serial_detect, bx, 0x3F8, 0x2F8
        look_for printer_detect, dx, 0x3BC, 0x378, 0x278
        mov dx, GAME_PORT
        in al, dx
        test al, 0x0F                   ; the four one-shots are at rest
        jnz .done
        or word [equipment], HAS_GAME_PORT
.done:  ret

; Sets the mode that the switches ask for. Changes AX.
start_display:
        mov al, [equipment]
        and al, VIDEO_BITS
        cmp al, STARTS_40_COLUMNS
        mov ax, 1
        je .set
        mov al, 3
.set:   int 0x10
        ret

rom_check equ rom_sum
rom_start equ rom_call

rom_rejected:
        or byte [faults], FAULT_ROM
        ret
