; The addresses that the PCjr's vectors hold where they differ from the rest of the family's. Some
; programs call them directly, or put them back by number.

%macro pcjr_entry 2
        fixed_at %1
pcjr_%2:
        jmp near %2
%endmacro

%define RESET_ENTRY pcjr_power_on

        pcjr_entry 0x0043, power_on
        pcjr_entry 0x0B1B, boot_service
        pcjr_entry 0x0D0B, video_service
        pcjr_entry 0x0F78, nmi

        fixed_at 0x109D
non_keyboard_keys:                      ; the manual's table for vector 49h
        db 20
        dw KEY_UP, KEY_PAGE_UP, KEY_RIGHT, KEY_PAGE_DOWN, KEY_DOWN, KEY_END, KEY_LEFT, KEY_HOME
        dw 57, 28, 17, 18, 31, 45, 44, 43, 30, 16, 15, 1    ; space Enter W E S X Z \ A Q Tab Esc

        pcjr_entry 0x10C6, cordless_interrupt
        pcjr_entry 0x1393, clock_service
        pcjr_entry 0x13DD, keyboard_call
        pcjr_entry 0x1561, key_interrupt

%macro fill_from_f0e4 0
        pcjr_entry 0xF815, unclaimed
        fixed_at 0xF83C
pcjr_just_return:
        iret
%endmacro

%macro fill_from_ff57 0
        pcjr_entry 0xFFCB, monitor
%endmacro

; The vectors above these are under the self-test's stack.
DEFAULT_VECTORS equ 0xC0
%define default_vector pcjr_unclaimed

machine_vectors:
        vector 0x02, pcjr_nmi
        vector 0x05, print_screen_entry
        vector 0x09, pcjr_key_interrupt
        vector 0x0A, pcjr_unclaimed
        vector 0x0B, pcjr_unclaimed
        vector 0x0C, pcjr_unclaimed
        vector 0x0D, pcjr_unclaimed
        vector 0x0F, pcjr_unclaimed
        vector 0x10, pcjr_video_service
        vector 0x16, pcjr_keyboard_call
        vector 0x18, pcjr_monitor
        vector 0x19, pcjr_boot_service
        vector 0x1A, pcjr_clock_service
        vector 0x1B, pcjr_just_return
        vector 0x1C, pcjr_just_return
        vector 0x44, low_glyphs
        vector 0x48, pcjr_cordless_interrupt
        vector 0x49, non_keyboard_keys
        db 0
