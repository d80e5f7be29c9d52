; INT 10h: the LCD or the CRT Display Adapter.

video_functions:
        dw leave_crt, set_cursor_shape, video_set_cursor, video_get_cursor
        dw video_light_pen, video_select_page, video_scroll_up, video_scroll_down
        dw video_read_cell, video_write_cell, video_write_character, video_set_colours
        dw video_write_dot, video_read_dot, video_teletype, video_get_mode
        dw video_nothing, video_nothing, video_nothing, video_write_string
        dw lcd_font_functions, display_parameters
VIDEO_FUNCTION_COUNT equ ($ - video_functions) / 2

; AH=00h. The CRT Display Adapter goes on showing its picture after a change to the LCD, and its
; registers cannot be read, so this notes what a resume will need before the mode is set.
leave_crt:
        test byte [hardware], HAS_CRT
        jz video_set_mode
        cmp word [crtc_port], COLOR_CRTC
        jne video_set_mode
        mov dx, [video_control]         ; and video_palette
        mov [crt_control], dx
        call current_mode
        mov dl, [cs:si + mode.parameters]
        mov [crt_parameter_offset], dl
        mov dx, [video_page_start]
        mov [crt_page_start], dx
        mov dx, [cursor_shape]
        mov [crt_cursor_shape], dx
        jmp video_set_mode

; The LCD moves to the addresses of the 6845 at DX and is set up for the mode, unless an adapter
; has those addresses.
display_select:
        mov al, HAS_MONO_ADAPTER
        mov bx, LCD_COLOR
        cmp dx, MONO_CRTC
        je .chosen
        mov al, HAS_CRT
        mov bx, LCD_COLOR << 8
.chosen:
        test [hardware], al
        jnz .done
        call lcd_change
        push si
        call current_mode
        mov bx, lcd_text_settings
        cmp word [cs:si + mode.layout], 0
        pop si
        je .load
        mov bx, lcd_graphics_settings
.load:  mov ah, LCD_SETTINGS
.next:  mov al, [cs:bx]
        call crtc_write
        inc bx
        inc ah
        cmp ah, LCD_SETTINGS_END
        jb .next
.done:  ret

; Registers 21 to 29, from the manual's Figure 2-23. Where it has no value, the other mode's stands.
LCD_SETTINGS     equ 21
LCD_SETTINGS_END equ 30
lcd_text_settings:     db 80, 7, 6, 7, 0x03, 0xC0, 4, 0x0F, 0xA0
lcd_graphics_settings: db 80, 1, 6, 7, 0x03, 0xC0, 4, 0x0F, 0xA0

LCD_CURSOR_SHAPE equ 23
MONO_CELL_LINES  equ 14
CURSOR_LINE      equ 0x1F

; AH=01h. In monochrome mode the LCD has cursor registers of its own, for a cell of eight lines.
set_cursor_shape:
        call video_set_cursor_shape
        cmp word [crtc_port], MONO_CRTC
        jne .done
        call lcd_is_active
        jnz .done
        call .scale
        call .scale
        mov ah, LCD_CURSOR_SHAPE
        jmp crtc_write_pair

; Scales the line in CL to the nearest of the LCD's, and exchanges CL and CH.
.scale: mov al, cl
        and al, CURSOR_LINE
        xor cl, al
        mov ah, 8
        mul ah
        add ax, MONO_CELL_LINES / 2
        mov bl, MONO_CELL_LINES
        div bl
        or cl, al
        xchg cl, ch
.done:  ret

; AH=04h: neither display has a light pen.
video_light_pen:
        mov byte [bp + caller.ah], 0
        ret
