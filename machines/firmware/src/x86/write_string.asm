; INT 10h: writing a string.

STRING_MOVES_CURSOR   equ 0x01
STRING_HAS_ATTRIBUTES equ 0x02

; AH=13h: writes the CX characters at ES:BP from row DH, column DL of page BH, with attribute BL.
; AL has the bits above.
video_write_string:
        cmp al, STRING_MOVES_CURSOR | STRING_HAS_ATTRIBUTES
        ja video_nothing
        jcxz .done
        call cursor_address
        push word [di]
        mov es, [bp + caller.es]
        mov si, [bp + caller.bp]
.next:  mov ah, 0x02
        int 0x10
        es lodsb
        push cx
        cmp al, CR
        je .control
        cmp al, LF
        je .control
        cmp al, BACKSPACE
        je .control
        cmp al, BELL
        je .control
        test byte [bp + caller.al], STRING_HAS_ATTRIBUTES
        jz .write
        mov bl, [es:si]
        inc si
.write: mov cx, 1
        mov ah, 0x09
        int 0x10
        inc dl
        cmp dl, [video_columns]
        jb .moved
        xor dl, dl
        mov al, LF
.control:
        call .obey
.moved: pop cx
        loop .next
        pop ax
        test byte [bp + caller.al], STRING_MOVES_CURSOR
        jnz .place
        mov dx, ax
.place: mov ah, 0x02
        int 0x10
.done:  ret

; Moves DX as control character AL says. Only the page that is shown can scroll.
.obey:  cmp al, LF
        jb .left
        ja .return
        cmp dh, VIDEO_ROWS - 1
        jae .scroll
        inc dh
        ret
.scroll:
        cmp bh, [video_page]
        jne .done
        mov ah, 0x02
        int 0x10
.type:  mov ah, 0x0E
        int 0x10
        ret
.left:  cmp al, BELL
        je .type
        sub dl, 1
        jnc .done
.return:
        xor dl, dl
        ret
