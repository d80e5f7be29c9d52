; INT 10h: the modes and colours of the colour and monochrome adapters.
;
; The machine supplies
;   display_select   told that the 6845 at DX is about to be used; may change AX and BX
;   note_work        a macro that runs at every call, and keeps every register

MONO_CRTC    equ 0x3B4
COLOR_CRTC   equ 0x3D4
CRTC_MODE    equ 4                      ; ports, from the index register
CRTC_COLOUR  equ 5
MONO_BUFFER  equ 0xB000
COLOR_BUFFER equ 0xB800

; The table for vector 1Dh: 6845 registers 0 to 15.
%macro video_parameter_table 0
.text_40:    db 0x38, 40, 0x2D, 0x0A, 0x1F, 6, 25, 0x1C, 2, 7, 6, 7, 0, 0, 0, 0
.text_80:    db 0x71, 80, 0x5A, 0x0A, 0x1F, 6, 25, 0x1C, 2, 7, 6, 7, 0, 0, 0, 0
.graphics:   db 0x38, 40, 0x2D, 0x0A, 0x7F, 6, 100, 0x70, 2, 1, 6, 7, 0, 0, 0, 0
.monochrome: db 0x61, 80, 0x52, 0x0F, 0x19, 6, 25, 0x19, 2, 13, 11, 12, 0, 0, 0, 0
%endmacro

struc mode
  .columns:    resb 1
  .control:    resb 1
  .colours:    resb 1
  .parameters: resb 1                   ; the offset into the table at vector 1Dh
  .page_size:  resw 1
  .layout:     resw 1
endstruc

%macro video_mode_entry 6
        db %1, %2, %3, video_parameters.%4 - video_parameters
        dw %5 * 1024, %6
%endmacro

video_modes:
        video_mode_entry 40, 0x2C, 0x30, text_40,    2,  0
        video_mode_entry 40, 0x28, 0x30, text_40,    2,  0
        video_mode_entry 80, 0x2D, 0x30, text_80,    4,  0
        video_mode_entry 80, 0x29, 0x30, text_80,    4,  0
        video_mode_entry 40, 0x2A, 0x30, graphics,   16, layout_320x200x4
        video_mode_entry 40, 0x2E, 0x30, graphics,   16, layout_320x200x4
        video_mode_entry 80, 0x1E, 0x3F, graphics,   16, layout_640x200x2
        video_mode_entry 80, 0x29, 0x30, monochrome, 4,  0

BLANK_CELL      equ 0x0720
MONOCHROME_MODE equ 7
KEEP_SCREEN     equ 0x80
VIDEO_ENABLE    equ 0x08
BUFFER_BYTES    equ 0x4000

text_mode_dots equ layout_320x200x4

; SI = the entry of the current mode.
current_mode:
        mov si, [video_mode]
        and si, 7
        shl si, 1
        shl si, 1
        shl si, 1
        add si, video_modes
        ret

video_buffer:
        note_work
        mov si, COLOR_BUFFER
        cmp word [crtc_port], MONO_CRTC
        jne .chosen
        mov si, MONO_BUFFER
.chosen:
        mov es, si
        call current_mode
        mov si, [cs:si + mode.layout]
        ret

; Writes AL to the port at offset DX from the 6845's. Changes DX.
video_port_write:
        add dx, [crtc_port]
        out dx, al
        ret

; AH=00h: sets mode AL, and with bit 7 keeps what the buffer holds. As on a PC, the equipment word
; chooses between the monochrome and the colour addresses.
video_set_mode:
        and al, ~KEEP_SCREEN
        mov ah, [equipment]
        and ah, VIDEO_BITS
        cmp ah, STARTS_MONOCHROME
        jne .colour
        mov al, MONOCHROME_MODE
        mov dx, MONO_CRTC
        jmp .chosen
.colour:
        cmp al, MONOCHROME_MODE
        ja video_nothing
        jb .known
        mov al, 2
.known: mov dx, COLOR_CRTC
.chosen:
        mov [video_mode], al
        mov [crtc_port], dx
        call display_select
        call current_mode
        mov al, [cs:si + mode.control]
        mov [video_control], al
        and al, ~VIDEO_ENABLE
        mov dx, CRTC_MODE
        call video_port_write

        mov es, [cs:vector_segment]
        les bx, [es:VIDEO_PARAMETERS]
        mov al, [cs:si + mode.parameters]
        xor ah, ah
        add bx, ax
        mov dx, [es:bx + CRTC_CURSOR_SHAPE]
        xchg dl, dh
        mov [cursor_shape], dx
        mov dx, [crtc_port]
.load:  mov al, [es:bx]
        call crtc_write
        inc bx
        inc ah
        cmp ah, 16
        jb .load

        reset_pages
        mov al, [cs:si + mode.colours]
        call set_colour_register

        test byte [bp + caller.al], KEEP_SCREEN
        jnz .show
        call video_buffer
        mov ax, BLANK_CELL
        test si, si
        jz .clear
        xor ax, ax
.clear: mov cx, BUFFER_BYTES / 2
        xor di, di
        rep stosw
.show:  mov al, [video_control]
        mov dx, CRTC_MODE
        jmp video_port_write

; AH=0Bh: with BH=0, BL is the border or background; with BH=1, the colour set.
video_set_colours:
        mov al, [video_palette]
        test bh, bh
        jnz .set
        and bl, 0x1F
        and al, ~0x1F
        jmp .merge
.set:   and bl, 1
        mov cl, 5
        shl bl, cl
        and al, ~0x20
.merge: or al, bl
set_colour_register:
        mov [video_palette], al
        mov dx, CRTC_COLOUR
        jmp video_port_write
