; The tables and entry points at the addresses that the whole PC family keeps.
;
; The machine supplies
;   ROM_NAME, MODEL and UART_HZ
;   FASTEST_BAUD                        what a call for 9600 baud gets
;   power_on, nmi                       the routines behind the entry points, which may be the
;   timer_interrupt, keyboard_call      shared services under another name
;   diskette_call, diskette_interrupt
;   printer_call, system_service
;   disk_parameter_table                a macro that fills the structure `disk`
;   video_parameter_table               a macro with the four sets of 6845 registers
;
; It may also define RESET_ENTRY, and macros that fill the gaps named below.

%ifndef RESET_ENTRY
  %define RESET_ENTRY power_on_entry
%endif

%macro optional 1
  %ifmacro %1 0
        %1
  %endif
%endmacro

%macro divisors 1-*
  %rep %0
        dw (UART_HZ / 16 + %1 / 2) / %1
    %rotate 1
  %endrep
%endmacro

        fixed_at 0xE000
        db ROM_NAME, 0

        entry_point 0xE05B, power_on

        fixed_at 0xE05E
high_glyphs:
        incbin "cp437.chr", 1024

        entry_point 0xE6EF, nmi
        entry_point 0xE6F2, boot_service
        optional fill_from_e6f5

        fixed_at 0xE729
baud_divisors:
        divisors 110, 150, 300, 600, 1200, 2400, 4800, FASTEST_BAUD

        entry_point 0xE739, serial_service
        entry_point 0xE82E, keyboard_call
        entry_point 0xE987, key_interrupt
        entry_point 0xEC59, diskette_call
        entry_point 0xEF57, diskette_interrupt

        fixed_at 0xEFC7
disk_parameters:
        disk_parameter_table

        entry_point 0xEFD2, printer_call
        entry_point 0xF065, video_service

        fixed_at 0xF0A4
video_parameters:
        video_parameter_table

        optional fill_from_f0e4

        entry_point 0xF841, memory_service
        entry_point 0xF84D, equipment_service
        entry_point 0xF859, system_service

        fixed_at 0xFA6E
low_glyphs:
        incbin "cp437.chr", 0, 1024

        entry_point 0xFE6E, clock_service
        entry_point 0xFEA5, timer_interrupt

        fixed_at 0xFEF3
vectors_from_08:
        dw timer_interrupt_entry, key_interrupt_entry, unclaimed, unclaimed
        dw unclaimed, unclaimed, diskette_interrupt_entry, unclaimed
        dw video_service_entry, equipment_service_entry, memory_service_entry, diskette_call_entry
        dw serial_service_entry, system_service_entry, keyboard_call_entry, printer_call_entry
        dw monitor, boot_service_entry, clock_service_entry, just_return
        dw just_return, video_parameters, disk_parameters, high_glyphs

        fixed_at 0xFF53
just_return:
        iret
        entry_point 0xFF54, print_screen

        optional fill_from_ff57

        fixed_at 0xFFF0
        jmp ROM_SEGMENT:RESET_ENTRY
        db "12/20/26"

        fixed_at 0xFFFE
        db MODEL
        db 0                            ; the checksum
