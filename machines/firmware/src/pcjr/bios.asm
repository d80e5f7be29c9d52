; The PCjr's open BIOS: 64 KB at F0000h.

cpu 8086

%include "x86/macros.inc"
%include "x86/chips.inc"
%include "x86/data.inc"
%include "pcjr/board.inc"

%macro MACHINE_COMMANDS 0
        command "demo", demo_command, "",           "colour, music"
        command "save", save_command, "ADDR COUNT", "write to tape"
        command "load", load_command, "ADDR COUNT", "read from tape"
%endmacro

%define ROM_NAME "Wirewrap open PCjr BIOS"

MODEL       equ 0xFD
ROM_SEGMENT equ 0xF000
ROM_START   equ 0                       ; the self-test sums the ROM from here up

%include "pcjr/entries.asm"

        fixed_at 0x9000

%include "x86/shared.asm"
%include "x86/dos_stacks.asm"
%include "x86/light_pen.asm"

%include "pcjr/start.asm"
%include "pcjr/memory.asm"
%include "pcjr/checks.asm"
%include "pcjr/timer.asm"
%include "pcjr/nmi.asm"
%include "pcjr/cordless.asm"
%include "pcjr/keyboard.asm"
%include "pcjr/video.asm"
%include "pcjr/palette.asm"
%include "pcjr/diskette.asm"
%include "pcjr/drive.asm"
%include "pcjr/transfer.asm"
%include "pcjr/cassette.asm"
%include "pcjr/cassette_read.asm"
%include "pcjr/serial_printer.asm"
%include "pcjr/cartridge.asm"
%include "pcjr/report.asm"
%include "pcjr/tape_commands.asm"
%include "pcjr/demo.asm"
%include "pcjr/dos.asm"

%include "x86/fixed.asm"
