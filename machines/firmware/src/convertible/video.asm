; INT 10h: the LCD or the CRT Display Adapter.

video_functions:
        dw video_set_mode, video_set_cursor_shape, video_set_cursor, video_get_cursor
        dw video_light_pen, video_select_page, video_scroll_up, video_scroll_down
        dw video_read_cell, video_write_cell, video_write_character, video_set_colours
        dw video_write_dot, video_read_dot, video_teletype, video_get_mode
        dw video_nothing, video_nothing, video_nothing, video_write_string
        dw lcd_font_functions, display_parameters
VIDEO_FUNCTION_COUNT equ ($ - video_functions) / 2

; The LCD moves to the addresses of the 6845 at DX, unless the CRT adapter is there.
display_select:
        mov bx, LCD_COLOR
        cmp dx, MONO_CRTC
        je lcd_change
        mov bx, LCD_COLOR << 8
        test byte [hardware], HAS_CRT
        jz lcd_change
        xor bx, bx
        jmp lcd_change

; AH=04h: neither display has a light pen.
video_light_pen:
        mov byte [bp + caller.ah], 0
        ret
