; INT 10h: scrolling, in text and graphics modes.
;
; Both functions move the window from row CH, column CL to row DH, column DL by AL rows (0 clears it),
; and fill the rows that come in with attribute BH, or in graphics with the dots of the byte BH. The
; window is not clipped to the screen: one that is too wide runs on into the next row.

struc window
  .distance: resw 1                     ; from a row to the row that replaces it
  .step:     resw 1                     ; from a row to the next one to be written
  .width:    resw 1                     ; in bytes
  .fill:     resw 1
  .layout:   resw 1
  .down:     resw 1
endstruc

; AH=06h
video_scroll_up:
        xor ah, ah
        jmp scroll

; AH=07h
video_scroll_down:
        mov ah, 1

scroll:
        sub dh, ch
        jb video_nothing
        sub dl, cl
        jb video_nothing
        test ah, ah
        jz .from_top
        add ch, dh
.from_top:
        xchg cx, dx
        call cell_offset
        inc ch                          ; CH = rows, CL = columns
        inc cl
        dec al
        cmp al, ch
        inc al
        jb .amount_fits
        mov al, ch
.amount_fits:
        save ds, bp
        sub sp, window_size
        mov bp, sp
        mov [bp + window.layout], si
        mov [bp + window.down], ah
        mov bl, al

        mov dx, [video_columns]
        shl dx, 1
        mov [bp + window.fill + 1], bh
        test si, si
        jnz .graphics
        add di, [video_page_start]
        mov byte [bp + window.fill], ' '
        mov al, 2
        mul cl
        jmp .measured
.graphics:
        mov [bp + window.fill], bh
        mov dx, GRAPHICS_ROW_BYTES
        mov al, [cs:si + layout.cell_bytes]
        mul cl
        cmp byte [bp + window.down], 0  ; IBM's width is a byte; going down it ends at the right
        je .narrowed
        add di, ax
        xor ah, ah
        sub di, ax
.narrowed:
        xor ah, ah
.measured:
        mov [bp + window.width], ax
        mov al, bl
        cmp byte [bp + window.down], 0
        je .directed
        neg dx
.directed:
        mov [bp + window.step], dx
        xor ah, ah
        mul dx
        mov [bp + window.distance], ax

        push es
        pop ds
        mov bh, ch                      ; BH = rows left, of which the last BL are filled
.row:   push di
        mov dx, 1
        cmp word [bp + window.layout], 0
        je .line
        mov dl, 8
.line:  call scroll_line
        mov cx, dx
        dec dx
        jz .next_row
        mov si, [bp + window.layout]
        call next_scan_line
        jmp .line
.next_row:
        pop di
        add di, [bp + window.step]
        dec bh
        jnz .row
        add sp, window_size
        restore ds, bp
        ret

; Copies or fills the window's width at DI. Changes AX, CX and SI.
scroll_line:
        push di
        mov cx, [bp + window.width]
        cmp bh, bl
        jbe .fill
        mov si, di
        add si, [bp + window.distance]
        cmp byte [bp + window.down], 0
        je .copy
        test cl, 1
        jnz .copy
        add si, cx                      ; backwards, as the rows of too wide a window overlap
        add di, cx
        std
        cmpsw                           ; steps back to the last word
.copy:  shr cx, 1
        rep movsw
        adc cx, cx
        rep movsb
        cld
        pop di
        ret
.fill:  mov ax, [bp + window.fill]
        shr cx, 1
        rep stosw
        adc cx, cx
        rep stosb
        pop di
        ret
