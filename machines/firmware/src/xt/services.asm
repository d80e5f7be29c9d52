; The XT's part of the smaller services, and its NMI.

UNKNOWN_FUNCTION equ 0x86

video_functions:
        dw video_set_mode, video_set_cursor_shape, video_set_cursor, video_get_cursor
        dw video_light_pen, video_select_page, video_scroll_up, video_scroll_down
        dw video_read_cell, video_write_cell, video_write_character, video_set_colours
        dw video_write_dot, video_read_dot, video_teletype, video_get_mode
        dw video_nothing, video_nothing, video_nothing, video_write_string
VIDEO_FUNCTION_COUNT equ ($ - video_functions) / 2

display_select  equ video_nothing
boot_screen     equ video_nothing
serial_await    equ wait_for_bits
timer_interrupt equ tick_interrupt
printer_call    equ printer_service

; INT 15h: the XT has no cassette.
system_service:
        enter_service
        mov ah, UNKNOWN_FUNCTION
        jmp service_return_status

; INT 1Ah: there is no calendar clock, which DOS learns from carry.
clock_extras:
        or byte [bp + caller.flags], CARRY_FLAG
        jmp service_return

; INT 02h: a parity error stops the machine, as going on could spoil a disk.
nmi:
        push ax
        in al, PORT_C
        test al, PARITY_CHECK | CHANNEL_CHECK
        jnz .error
        pop ax
        iret
.error: mov bl, al
        mov al, 0xFF
        out PIC_MASK, al
        mov ds, [cs:bios_data_segment]
        call start_display
        test bl, PARITY_CHECK
        jz .card
        say "Parity error on the system board"
        jmp halt.stop
.card:  say "Parity error on a card"
        jmp halt.stop
