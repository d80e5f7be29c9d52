; The PCjr's hooks in the ROM scan: cartridges carry a CRC where adapters have a sum.

CARTRIDGE_START equ 0xD000
ROM_SCAN_END    equ 0xF000

rom_check:
        cmp dx, CARTRIDGE_START
        jb rom_sum
        mov dx, 0xFFFF
        xor bh, bh
.block: push cx
        xor si, si
        mov cx, BLOCK_BYTES / 4
.some:
%rep 4
        lodsb
        xor al, dh
        mov bl, al
        mov dh, [cs:crc_high + bx]
        xor dh, dl
        mov dl, [cs:crc_low + bx]
%endrep
        loop .some
        call rom_next_block
        pop cx
        loop .block
        test dx, dx
        ret

; A ROM can read its own data without loading DS.
rom_start:
        mov ds, dx
        jmp rom_call

rom_rejected:
        mov ax, FAULT_OPTION_ROM
        cmp dx, CARTRIDGE_START
        jb .record
        mov ax, FAULT_CARTRIDGE
.record:
        or [faults], ax
        ret

; One byte of the CRC of each value, picked by a shift.
%macro crc_table 1
  %assign %%value 0
  %rep 256
    %assign %%crc %%value << 8
    %rep 8
      %assign %%crc (%%crc << 1 ^ (%%crc >> 15) * CRC_POLYNOMIAL) & 0xFFFF
    %endrep
        db %%crc >> %1 & 0xFF
    %assign %%value %%value + 1
  %endrep
%endmacro

crc_high: crc_table 8
crc_low:  crc_table 0
