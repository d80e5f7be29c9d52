; INT 10h: dots and characters in graphics modes.
;
; A mode is described by a layout, so one set of routines serves packed and planar pixels of any
; depth. A cell is eight dots of one scan line. Throughout, SI is the layout and ES the buffer.

GRAPHICS_ROW_BYTES equ 320              ; one bank's share of a row of characters, in every layout
BANK_BYTES         equ 0x2000
XOR_COLOUR         equ 0x80

struc layout
  .cell_bytes: resw 1
  .line_bytes: resw 1
  .size:       resw 1                   ; of all the banks
  .banks:      resw 1
  .planes:     resw 4                   ; for each bit of a colour, where it lies in a word of dots
  .masks:      resd 256                 ; for each pattern of eight dots, the bits of the cell
endstruc

; Bytes in a cell, banks, the first dot's bits in a cell read as a big-endian dword, the distance in
; bits to the next dot, and the four planes.
%macro graphics_layout 8
        dw %1, GRAPHICS_ROW_BYTES * %2 / 8, BANK_BYTES * %2, %2, %5, %6, %7, %8
  %assign %%dots 0
  %rep 256
    %assign %%mask 0
    %assign %%x 0
    %rep 8
      %assign %%mask %%mask | (%%dots >> (7 - %%x) & 1) * (%3 >> %%x * %4)
      %assign %%x %%x + 1
    %endrep
        db %%mask >> 24, %%mask >> 16 & 0xFF, %%mask >> 8 & 0xFF, %%mask & 0xFF
    %assign %%dots %%dots + 1
  %endrep
%endmacro

layout_320x200x4: graphics_layout 2, 2, 0xC0000000, 2, 0x5555, 0xAAAA, 0, 0
layout_640x200x2: graphics_layout 1, 2, 0x80000000, 1, 0xFFFF, 0, 0, 0

; DX = a word of dots of colour AL.
colour_pattern:
        xor dx, dx
%assign plane 0
%rep 4
        test al, 1 << plane
        jz .skip%[plane]
        or dx, [cs:si + layout.planes + plane * 2]
.skip%[plane]:
  %assign plane plane + 1
%endrep
        ret

; Moves DI down from a scan line of a character that has CL lines left, this one among them.
next_scan_line:
        push cx
        add di, BANK_BYTES
        dec cx
        mov ch, [cs:si + layout.banks]
        dec ch
        test cl, ch
        jnz .done
        sub di, [cs:si + layout.size]
        add di, [cs:si + layout.line_bytes]
.done:  pop cx
        ret

; Sets up a walk over a cell: BX = the masks of dots AL, CX = the number of bytes.
%macro cell_masks 0
        mov bl, al
        xor bh, bh
        shl bx, 1
        shl bx, 1
        lea bx, [bx + si + layout.masks]
        mov cx, [cs:si + layout.cell_bytes]
%endmacro

; Combines dots AL, in pattern DX, with the cell at DI: the other dots keep the bits that are in AH.
; With carry set it inverts the dots instead. Changes AL.
paint_cell:
        save bx, cx, di
        pushf
        cell_masks
        popf
        jc .invert
.paint: mov al, [es:di]
        and al, ah
        xor al, dl                      ; the bits that differ from the pattern,
        or al, [cs:bx]
        xor al, [cs:bx]                 ; except under the mask
        xor al, dl
        stosb
        xchg dl, dh
        inc bx
        loop .paint
        restore bx, cx, di
        ret
.invert:
        mov al, [cs:bx]
        and al, dl
        xor [es:di], al
        inc di
        xchg dl, dh
        inc bx
        loop .invert
        restore bx, cx, di
        ret

; DX = the bits of dots AL in the cell at DI, folded into a word.
sample_cell:
        save ax, bx, cx, di
        cell_masks
        xor dx, dx
.byte:  mov al, [es:di]
        and al, [cs:bx]
        or dl, al
        xchg dl, dh
        inc di
        inc bx
        loop .byte
        restore ax, bx, cx, di
        ret

; Finds column CX of scan line DL, on the screen or off it: DI = its cell, AL = its dot. Changes AH,
; CX, DX, and in text modes SI.
locate_dot:
        test si, si
        jnz .line
        mov si, text_mode_dots
.line:  mov al, dl
        xor ah, ah
        div byte [cs:si + layout.banks]
        mov dh, ah
        xor dl, dl
%rep 3
        ror dh, 1                       ; a bank is 2000h bytes
%endrep
        mul byte [cs:si + layout.line_bytes]
        add ax, dx
        mov di, ax
        mov ax, cx
%rep 3
        shr ax, 1
%endrep
        mov dx, [cs:si + layout.cell_bytes]
.column:
        add di, ax
        dec dx
        jnz .column
        and cl, 7
        mov al, 0x80
        shr al, cl
        ret

; AH=0Ch: sets column CX of scan line DL to colour AL; bit 7 asks for exclusive-or.
video_write_dot:
        mov bl, al
        call locate_dot
        xchg ax, bx
        call colour_pattern
        xchg ax, bx
        mov ah, 0xFF
        shl bl, 1
        jmp paint_cell

; AH=0Dh: AL = the colour at column CX of scan line DL.
video_read_dot:
        xor bl, bl
        call locate_dot
        call sample_cell
        mov bh, 1
.plane: test dx, [cs:si + layout.planes]
        jz .clear
        or bl, bh
.clear: inc si
        inc si
        shl bh, 1
        cmp bh, 1 << 4
        jb .plane
        mov [bp + caller.al], bl
        ret

; DS:BX = the glyph of character AL.
find_glyph:
        push ax
        mov ds, [cs:vector_segment]
        mov bx, LOW_GLYPHS
        shl al, 1
        jnc .table
        mov bx, HIGH_GLYPHS
.table: lds bx, [bx]
        xor ah, ah
        shl ax, 1
        shl ax, 1
        add bx, ax
        pop ax
        ret

; Draws CX of character AL in colour BL from the cell at DI. Changes AX, CX and DI.
graphics_write_character:
        cmp word [cs:si + layout.cell_bytes], 1
        je write_plain_character
        save bx, dx, bp, ds
        xchg ax, bx
        call colour_pattern
        and ax, XOR_COLOUR
        mov bp, ax
        xchg ax, bx
        call find_glyph
        xor ah, ah
.character:
        save bx, cx, di
        mov cx, 8
.line:  mov al, [bx]
        inc bx
        cmp bp, XOR_COLOUR
        cmc
        call paint_cell
        call next_scan_line
        loop .line
        restore bx, cx, di
        add di, [cs:si + layout.cell_bytes]
        loop .character
        restore bx, dx, bp, ds
        ret

; The same with two colours, where a glyph's bytes are the dots and text is always lit.
write_plain_character:
        save bx, dx, ds
        mov dl, bl
        call find_glyph
        test dl, XOR_COLOUR
        jnz .invert
%macro plain_characters 1
%%character:
  %assign %%pair 0
  %rep 4
        mov ax, [bx + 2 * %%pair]
        %1 [es:di + 80 * %%pair], al
        %1 [es:di + 80 * %%pair + BANK_BYTES], ah
    %assign %%pair %%pair + 1
  %endrep
        inc di
        loop %%character
        restore bx, dx, ds
        ret
%endmacro
        plain_characters mov
.invert:
        plain_characters xor

; Returns in the caller's AL the character drawn from the cell at DI, or 0 if it is none.
graphics_read_character:
        sub sp, 8
        mov bx, sp
        mov cx, 8
.line:  mov ax, 0x0080
.dot:   call sample_cell
        test dx, dx
        jz .dark
        or ah, al
.dark:  shr al, 1
        jnz .dot
        mov [ss:bx], ah
        inc bx
        call next_scan_line
        loop .line

        push ss
        pop es
        xor al, al
.try:   call find_glyph
        mov si, bx
        mov di, sp
        mov cx, 4
        repe cmpsw
        je .found
        inc al
        jnz .try
.found: add sp, 8
        mov [bp + caller.al], al
        ret
