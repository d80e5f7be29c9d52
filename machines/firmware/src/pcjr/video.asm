; INT 10h: the PCjr's modes and pages.

video_functions:
        dw video_set_mode, video_cursor_shape, video_set_cursor, video_get_cursor
        dw video_light_pen, video_pages, video_scroll_up, video_scroll_down
        dw video_read_cell, video_write_cell, video_write_character, video_set_colours
        dw video_write_dot, video_read_dot, video_teletype, video_get_mode
        dw video_set_palette
VIDEO_FUNCTION_COUNT equ ($ - video_functions) / 2

layout_160x200x16: graphics_layout 4, 2, 0xF0000000, 4, 0x1111, 0x2222, 0x4444, 0x8888
layout_320x200x16: graphics_layout 4, 4, 0xF0000000, 4, 0x1111, 0x2222, 0x4444, 0x8888
layout_640x200x4:  graphics_layout 2, 4, 0x80800000, 1, 0x00FF, 0xFF00, 0, 0

struc mode
  .columns:    resb 1                   ; 0 if there is no such mode
  .control1:   resb 1
  .mask:       resb 1
  .control2:   resb 1
  .banks:      resb 1
  .parameters: resb 1                   ; the offset into the table at vector 1Dh
  .page_size:  resw 1
  .layout:     resw 1
endstruc

%macro video_mode_entry 8
        db %1, %2, %3, %4, %5, video_parameters.%6 - video_parameters
        dw %7 * 1024, %8
%endmacro

video_modes:
        video_mode_entry 40, BLACK_AND_WHITE,                  15, BLINK, 0, text_40, 2, 0
        video_mode_entry 40, 0,                                15, BLINK, 0, text_40, 2, 0
        video_mode_entry 80, HIGH_BANDWIDTH | BLACK_AND_WHITE, 15, BLINK, 0, text_80, 4, 0
        video_mode_entry 80, HIGH_BANDWIDTH,                   15, BLINK, 0, text_80, 4, 0
        video_mode_entry 40, GRAPHICS, \
                3, 0, TWO_BANKS, graphics_low, 16, layout_320x200x4
        video_mode_entry 40, GRAPHICS | BLACK_AND_WHITE, \
                3, 0, TWO_BANKS, graphics_low, 16, layout_320x200x4
        video_mode_entry 80, GRAPHICS | BLACK_AND_WHITE, \
                1, TWO_COLOURS, TWO_BANKS, graphics_low, 16, layout_640x200x2
        times mode_size db 0            ; mode 7 is the monochrome adapter's
        video_mode_entry 20, GRAPHICS | SIXTEEN_COLOURS, \
                15, 0, TWO_BANKS, graphics_low, 16, layout_160x200x16
        video_mode_entry 40, GRAPHICS | SIXTEEN_COLOURS | HIGH_BANDWIDTH, \
                15, 0, FOUR_BANKS, graphics_high, 32, layout_320x200x16
        video_mode_entry 80, GRAPHICS | HIGH_BANDWIDTH, \
                3, 0, FOUR_BANKS, graphics_high, 32, layout_640x200x4
MODE_COUNT equ ($ - video_modes) / mode_size

KEEP_SCREEN   equ 0x80
BLANK_CELL    equ 0x0F20
CURSOR_HIDDEN equ 0x20

text_mode_dots equ layout_160x200x16

; The table for vector 1Dh: 6845 registers 0 to 15.
%macro video_parameter_table 0
.text_40:       db 0x38, 40, 0x2C, 0x06, 0x1F, 6, 25, 0x1C, 2, 7, 0x06, 7, 0, 0, 0, 0
.text_80:       db 0x71, 80, 0x5A, 0x0C, 0x1F, 6, 25, 0x1C, 2, 7, 0x06, 7, 0, 0, 0, 0
.graphics_low:  db 0x38, 40, 0x2B, 0x06, 0x7F, 6, 100, 0x70, 2, 1, 0x26, 7, 0, 0, 0, 0
.graphics_high: db 0x71, 80, 0x56, 0x0C, 0x3F, 6, 50, 0x38, 2, 3, 0x26, 7, 0, 0, 0, 0
%endmacro

; SI = the entry of the current mode.
current_mode:
        push ax
        mov al, [video_mode]
        cmp al, MODE_COUNT
        jb .known
        xor al, al                      ; a program has written to the data area
.known: mov ah, mode_size
        mul ah
        add ax, video_modes
        mov si, ax
        pop ax
        ret

; The window at B8000h shows only 16 KB, so the 32 KB modes are reached where the RAM itself lies.
video_buffer:
        push ax
        call current_mode
        mov ax, VIDEO_WINDOW
        cmp byte [cs:si + mode.banks], FOUR_BANKS
        jne .done
        mov ah, [page_register]
        and ah, CPU_PAGE                ; the page, times 8
        shr ah, 1                       ; a page is 400h paragraphs
        add ax, [shared_segment]
.done:  mov es, ax
        mov si, [cs:si + mode.layout]
        pop ax
        ret

; Writes AL to gate array register AH.
gate_array_write:
        save ax, dx
        pushf
        cli
        mov dx, GATE_ARRAY
        push ax
        in al, dx
        pop ax
        xchg al, ah
        out dx, al
        mov al, ah
        out dx, al
        popf
        restore ax, dx
        ret

; AH=00h: sets mode AL, and with bit 7 keeps what the buffer holds. A mode that does not exist, or
; that needs the display expansion when there is none, becomes mode 0. It turns the keyboard on.
video_set_mode:
        and al, ~KEEP_SCREEN
        mov [video_mode], al
        cmp al, MODE_COUNT
        jae .impossible
        call current_mode
        cmp byte [cs:si + mode.columns], 0
        je .impossible
        call shared_memory_size
        mov bh, 7                       ; the top page
        cmp al, 128
        je .possible
        mov bh, 3
        test byte [cs:si + mode.control1], HIGH_BANDWIDTH
        jz .possible
.impossible:
        xor al, al
        jmp video_set_mode
.possible:
        mov al, [video_control]
        and al, ~VIDEO_ENABLE
        mov ah, GA_MODE1
        call gate_array_write

        cmp byte [cs:si + mode.banks], FOUR_BANKS
        jne .page
        dec bh
.page:  mov al, 1 << 3 | 1              ; for the processor and the display alike
        mul bh
        or al, [cs:si + mode.banks]
        call set_page_register

        and byte [delay_and_shift], REPEAT_DELAY
        call load_crtc
        call switch_bandwidth
        mov ah, GA_PALETTE_MASK
        mov al, [cs:si + mode.mask]
        call gate_array_write
        mov ah, GA_MODE2
        mov al, [cs:si + mode.control2]
        call gate_array_write
        call default_palette
        in al, PORT_B
        or al, ALPHANUMERIC
        test byte [cs:si + mode.control1], GRAPHICS
        jz .steered
        and al, ~ALPHANUMERIC
.steered:
        out PORT_B, al

        reset_pages
        mov word [crtc_port], CRTC_PORT

        test byte [bp + caller.al], KEEP_SCREEN
        jnz .show
        call video_buffer
        mov ax, BLANK_CELL
        mov cx, PAGE_KB * 1024
        test si, si
        jz .clear
        xor ax, ax
        mov cx, [cs:si + layout.size]
.clear: shr cx, 1
        xor di, di
        rep stosw
.show:  or byte [video_control], VIDEO_ENABLE
        mov al, [video_control]
        mov ah, GA_MODE1
        call gate_array_write
        jmp keyboard_resume

; AH=01h: in graphics modes the cursor stays hidden.
video_cursor_shape:
        test si, si
        jz video_set_cursor_shape
        or ch, CURSOR_HIDDEN
        jmp video_set_cursor_shape

; Loads the 6845 for mode SI from the table at vector 1Dh. Changes AX, BX, DX and ES.
load_crtc:
        mov es, [cs:vector_segment]
        les bx, [es:VIDEO_PARAMETERS]
        mov al, [cs:si + mode.parameters]
        xor ah, ah
        add bx, ax
        mov dl, [es:bx + CRTC_SYNC_POSITION]
        mov [sync_position], dl
        mov dx, [es:bx + CRTC_CURSOR_SHAPE]     ; IBM's ROM too leaves the two lines swapped
        mov [cursor_shape], dx
        mov dx, CRTC_PORT
.next:  mov al, [es:bx]
        call crtc_write
        inc bx
        inc ah
        cmp ah, 16
        jb .next
        ret

; Writes mode SI's first control register, picture off. A change of bandwidth needs a reset, during
; which RAM is neither refreshed nor usable, even for an NMI. Changes AX, BX, CX, DX, DI and ES.
switch_bandwidth:
        mov al, [cs:si + mode.control1]
        mov bl, al
        xchg bl, [video_control]
        xor bl, al
        mov ah, GA_MODE1
        test bl, HIGH_BANDWIDTH
        jz gate_array_write
        mov bl, al
        pushf
        cli
        call .refresh
        xor al, al
        out NMI_PORT, al
        mov dx, GATE_ARRAY
        in al, dx
%macro write_register 2
        mov al, %1
        out dx, al
        mov al, %2
        out dx, al
%endmacro
        write_register GA_RESET, SYNCHRONOUS_RESET
        write_register GA_MODE1, bl
        write_register GA_RESET, 0
        mov al, NMI_ENABLE
        out NMI_PORT, al
        call .refresh
        popf
        ret
.refresh:
        mov es, [shared_segment]
        xor di, di
        mov cx, 256
.row:   scasw
        loop .row
        ret

; Changes DX.
set_page_register:
        mov [page_register], al
        mov dx, PAGE_REGISTER
        out dx, al
        ret

; AH=05h: below 80h, AL is a text page. From 80h to 83h, bit 0 of AL sets the processor's 16 KB page to BL
; and bit 1 the display's to BH; BL and BH return both.
video_pages:
        test al, 0x80
        jz video_select_page
        cmp al, 0x83
        jbe .known
        xor al, al
.known: mov ah, al
        mov al, [page_register]
        and bx, 0x0707
        mov cl, 3
        test ah, 1
        jz .display
        and al, ~CPU_PAGE
        shl bl, cl
        or al, bl
.display:
        test ah, 2
        jz .write
        and al, ~CRT_PAGE
        or al, bh
.write: test ah, 3
        jz .report
        call set_page_register
.report:
        mov ah, al
        shr al, cl
        and ax, 0x0707
        mov [bp + caller.bx], ax
        ret
