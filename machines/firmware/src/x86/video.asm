; INT 10h: dispatch, the cursor, pages and the teletype.
;
; The machine supplies
;   video_functions        a word for each AH below VIDEO_FUNCTION_COUNT
;   text_mode_dots         the layout that the functions for dots assume in text modes
;   video_buffer           ES = the display buffer, SI = the mode's layout (graphics.asm) or 0 for text
;
; A function gets the caller's AX, BX, CX and DX, with ES and SI from video_buffer.

VIDEO_ROWS equ 25

; Part of a mode set: shows page 0, homes every cursor and notes the size of the mode at CS:SI.
; Changes AX, CX, DI and ES.
%macro reset_pages 0
        xor ax, ax
        mov [video_page], al
        mov [video_page_start], ax
        push ds
        pop es
        mov di, cursor_positions
        mov cx, 8
        rep stosw
        mov al, [cs:si + mode.columns]
        mov [video_columns], ax
        mov ax, [cs:si + mode.page_size]
        mov [video_page_size], ax
%endmacro

video_service:
        sti
        enter_service
        cmp ah, VIDEO_FUNCTION_COUNT
        jae service_return
        xchg al, ah
        mov di, ax
        xchg al, ah
        and di, 0xFF
        shl di, 1
        call video_buffer
        call [cs:video_functions + di]
        jmp service_return

video_nothing:
        ret

; Writes CX to 6845 registers AH and AH+1. Changes AX.
crtc_write_pair:
        push dx
        mov dx, [crtc_port]
        mov al, ch
        call crtc_write
        inc ah
        mov al, cl
        call crtc_write
        pop dx
        ret

; Writes AL to register AH of the 6845 at DX.
crtc_write:
        pushf
        cli
        xchg al, ah
        out dx, al
        inc dx
        xchg al, ah
        out dx, al
        dec dx
        popf
        ret

; AH=01h: the cursor covers scan lines CH to CL.
video_set_cursor_shape:
        mov [cursor_shape], cx
        mov ah, CRTC_CURSOR_SHAPE
        jmp crtc_write_pair

; DI = the address of the cursor position of page BH.
cursor_address:
        xchg bl, bh
        mov di, bx
        xchg bl, bh
        and di, 0xFF
        shl di, 1
        add di, cursor_positions
        ret

; AH=02h: moves the cursor of page BH to row DH, column DL. Changes AX, CX and DI.
video_set_cursor:
        call cursor_address
        mov [di], dx
        cmp bh, [video_page]
        jne video_nothing
        mov al, [video_columns]
        mul dh
        add al, dl
        adc ah, 0
        mov cx, [video_page_start]
        shr cx, 1
        add cx, ax
        mov ah, CRTC_CURSOR
        jmp crtc_write_pair

; AH=03h: DX = the cursor of page BH, CX = its shape.
video_get_cursor:
        call cursor_address
        mov ax, [di]
        mov [bp + caller.dx], ax
        mov ax, [cursor_shape]
        mov [bp + caller.cx], ax
        ret

; AH=05h: shows page AL.
video_select_page:
        xor ah, ah
        mov [video_page], al
        mov bh, al
        mul word [video_page_size]
        mov [video_page_start], ax
        shr ax, 1
        mov cx, ax
        mov ah, CRTC_START
        call crtc_write_pair
        call cursor_address
        mov dx, [di]
        jmp video_set_cursor

; AH=0Fh: AL = the mode, AH = its columns, BH = the page.
video_get_mode:
        mov al, [video_mode]
        mov ah, [video_columns]
        mov [bp + caller.ax], ax
        mov al, [video_page]
        mov [bp + caller.bh], al
        ret

; DI = the offset of the cell under the cursor of page BH. Graphics modes draw only on page 0.
cursor_cell:
        save ax, dx
        xor ax, ax
        mov dx, [cursor_positions]
        test si, si
        jnz .placed
        call cursor_address
        mov al, bh
        mul word [video_page_size]
        mov dx, [di]
.placed:
        call cell_offset
        add di, ax
        restore ax, dx
        ret

; DI = the offset within a page of row DH, column DL.
cell_offset:
        push ax
        test si, si
        jnz .graphics
        mov al, [video_columns]
        mul dh
        add al, dl
        adc ah, 0
        shl ax, 1
        mov di, ax
        pop ax
        ret
.graphics:
        mov al, GRAPHICS_ROW_BYTES / 2
        mul dh
        shl ax, 1
        mov di, ax
        mov al, [cs:si + layout.cell_bytes]
        mul dl
        add di, ax
        pop ax
        ret

; AH=08h: AL = the character under the cursor of page BH, AH = its attribute.
video_read_cell:
        call cursor_cell
        test si, si
        jnz graphics_read_character
        mov ax, [es:di]
        mov [bp + caller.ax], ax
        ret

; AH=09h: writes CX of character AL with attribute or colour BL at the cursor of page BH.
video_write_cell:
        test si, si
        jnz video_write_character
        call cursor_cell
        mov ah, bl
        stosw                           ; a count of 0 is 65,536
        dec cx
        rep stosw
        ret

; AH=0Ah: the same, but text keeps its attributes. Changes AX, CX and DI.
video_write_character:
        call cursor_cell
        test si, si
        jnz graphics_write_character
.next:  stosb
        inc di
        loop .next
        ret

; AH=0Eh: types AL on the page shown, in colour BL in graphics, obeying BEL, BS, LF and CR. It works
; through INT 10h, so that a program that has taken over the simpler functions sees its text too.
video_teletype:
        mov bh, [video_page]
        call cursor_address
        mov dx, [di]
        cmp al, BELL
        je bell
        cmp al, BACKSPACE
        je .backspace
        cmp al, LF
        je .line_feed
        cmp al, CR
        je .return
        mov cx, 1
        push ax
        mov ah, 0x0A
        int 0x10
        pop ax
        inc dl
        cmp dl, [video_columns]
        jne .move
        xor dl, dl
.line_feed:
        cmp dh, VIDEO_ROWS - 1
        je .last_row
        inc dh
        jmp .move
.backspace:
        sub dl, 1
        jnc .move
.return:
        xor dl, dl
.move:  mov ah, 0x02
        int 0x10
        ret

.last_row:
        call .move
        xor ax, ax
        test si, si
        jnz .scroll
        mov ah, 0x08                    ; the new line takes the attribute under the cursor
        int 0x10
.scroll:
        mov bh, ah
        mov ax, 0x0601
        xor cx, cx
        mov dl, [video_columns]
        dec dl
        int 0x10
        ret
