; INT 10h, AH=04h: the light pen.
;
; AH = 1 if it is pressed and has seen the beam, and then DH, DL = the row and column of the
; character, CH = the scan line and BX = the column of dots.

PEN_STATUS     equ 6                    ; ports, from the 6845's index register
PEN_CLEAR      equ 7
PEN_LATCHED    equ 0x02                 ; status
PEN_RELEASED   equ 0x04
FAST_CRTC      equ 0x01                 ; in video_control: 80 characters to a row

SCAN_LINES     equ 200

; For each mode, the 6845's characters from the beam to the latch, as IBM's ROM reckons them.
pen_delays: db 3, 3, 5, 5, 3, 3, 3, 4, 2, 3, 4

video_light_pen:
        mov byte [bp + caller.ah], 0
        mov dx, [crtc_port]
        add dx, PEN_STATUS
        in al, dx
        test al, PEN_RELEASED
        jnz .rearm
        test al, PEN_LATCHED
        jz .done

        mov dx, [crtc_port]
        mov al, CRTC_LIGHT_PEN
        call .read
        mov ah, al
        mov al, CRTC_LIGHT_PEN + 1
        call .read
        mov bl, [video_mode]
        xor bh, bh
        mov cl, [cs:pen_delays + bx]
        xor ch, ch
        mov bx, [video_page_start]
        shr bx, 1
        add bx, cx
        sub ax, bx
        jnc .placed
        xor ax, ax
.placed:
        mov bx, 40                      ; 6845 characters in a row
        mov cl, 1                       ; log2 of a 6845 row's scan lines
        test byte [video_control], FAST_CRTC
        jz .kind
        mov bl, 80
        mov cl, 2
        test si, si
        jz .kind
        and al, ~1                      ; IBM's ROM counts these by twos
.kind:  test si, si
        jnz .split
        mov cl, 3
.split: xor dx, dx
        div bx
        shl ax, cl
        cmp ax, SCAN_LINES
        jae .rearm
        mov [bp + caller.ch], al
        mov cl, 3
        shr al, cl
        mov [bp + caller.dh], al
        mov ax, [video_columns]
        shl ax, cl
        mul dx
        div bx
        mov [bp + caller.bx], ax
        shr ax, cl
        mov [bp + caller.dl], al
        mov byte [bp + caller.ah], 1
.rearm: mov dx, [crtc_port]
        add dx, PEN_CLEAR
        out dx, al
.done:  ret

.read:  out dx, al
        inc dx
        in al, dx
        dec dx
        ret
