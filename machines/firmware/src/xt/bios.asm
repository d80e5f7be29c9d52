; The XT's open BIOS: 64 KB at F0000h.

cpu 8086

%include "x86/macros.inc"
%include "x86/chips.inc"
%include "x86/data.inc"
%include "xt/board.inc"

%define ROM_NAME "Wirewrap open XT BIOS"

%macro MACHINE_COMMANDS 0
%endmacro

%macro note_work 0
%endmacro

MODEL       equ 0xFE
ROM_SEGMENT equ 0xF000
ROM_START   equ 0xB800                  ; the self-test sums the ROM from here up

        fixed_at ROM_START

%include "x86/shared.asm"
%include "x86/stopwatch.asm"
%include "x86/memory.asm"
%include "x86/adapters.asm"
%include "x86/light_pen.asm"
%include "x86/write_string.asm"
%include "x86/dma.asm"
%include "x86/diskette_adapter.asm"
%include "x86/dma_diskette.asm"

%include "xt/start.asm"
%include "xt/keyboard.asm"
%include "xt/diskette.asm"
%include "xt/services.asm"
%include "xt/report.asm"

%include "x86/fixed.asm"
