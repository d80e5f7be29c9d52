; INT 10h: the palette and the border.

sixteen_colours: db 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
four_colours:    db 0, 2, 4, 6          ; palette 0, then palette 1
                 db 0, 3, 5, 15
two_colours:     db 0, 15, 0, 0
                 db 0, 0, 0, 0

; Loads CX palette registers, from number AL, with the colours at ES:DI. The picture shows the
; colour being loaded, so it is done in the retrace. Changes AX, CX and DI.
load_palette:
        push ax
        test byte [video_control], VIDEO_ENABLE
        jz .load
        call await_retrace
.load:  pop ax
        mov ah, al
        or ah, GA_PALETTE
.next:  mov al, [es:di]
        call gate_array_write
        inc di
        inc ah
        loop .next
        push dx
        mov dx, GATE_ARRAY
        xor al, al
        out dx, al                      ; an address below 10h brings the picture back
        in al, dx
        pop dx
        ret

await_retrace:
        save ax, cx, dx
        mov dx, GATE_ARRAY
        mov ah, VERTICAL_RETRACE
        mov cx, 20
        call wait_for_bits
        restore ax, cx, dx
        ret

; ES:DI = palette BL (0 or 1) of mode SI, and CX = its length.
find_palette:
        push cs
        pop es
        mov di, sixteen_colours
        mov cx, 16
        cmp byte [cs:si + mode.mask], 3
        ja .done
        mov cl, 4
        mov di, four_colours
        je .which
        mov di, two_colours
.which: test bl, 1
        jz .done
        add di, cx
.done:  ret

; Sets the colours that mode SI starts with. Changes AX, BX, CX, DI and ES.
default_palette:
        mov byte [video_palette], 0
        mov ax, GA_BORDER << 8
        call gate_array_write
        mov bl, [cs:si + mode.mask]
        shr bl, 1                       ; four colours start with palette 1, and two with palette 0
        call find_palette
        jmp load_palette

; AH=0Bh. BH=0: the border, and in graphics the background, become colour BL. Any other BH: the
; other colours become those of palette BL.
video_set_colours:
        call current_mode
        test bh, bh
        jz .border
        call find_palette
        inc di
        dec cx
        mov al, 1
        jmp load_palette
.border:
        mov [video_palette], bl
        mov al, bl
        call set_border
        test byte [cs:si + mode.control1], GRAPHICS
        jz video_nothing
        lea di, [bp + caller.bl]
        xor al, al
; Loads palette register AL from the caller's register at SS:DI.
load_one_colour:
        push ss
        pop es
        mov cx, 1
        jmp load_palette

; AH=10h. AL=0: palette register BL gets BH. AL=1: the border gets BH. AL=2: all sixteen registers
; and the border come from DS:DX, where IBM's ROM takes them from; other BIOSes use ES:DX.
video_set_palette:
        cmp al, 2
        ja video_nothing
        je .all
        test al, al
        mov al, bh
        jnz set_border
        lea di, [bp + caller.bh]
        mov al, bl
        and al, 0x0F
        jmp load_one_colour
.all:   mov es, [bp + caller.ds]
        mov di, dx
        mov cx, 16
        xor al, al
        call load_palette
        mov al, [es:di]
; Sets the border to colour AL. Changes AH.
set_border:
        mov ah, GA_BORDER
        jmp gate_array_write
