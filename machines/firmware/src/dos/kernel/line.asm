; Function 0Ah: a line of input, with editing. The line before it, still in the buffer, is the
; template from which F1 and F3 copy.

struc line
  .room:   resb 1
  .length: resb 1
  .text:
endstruc

KEY_F1    equ 0x3B
KEY_F3    equ 0x3D
KEY_F6    equ 0x40
KEY_LEFT  equ 0x4B
KEY_RIGHT equ 0x4D

buffered_input:
        call output_file
        mov di, si
        call input_file
        mov bx, dx

; Reads from file SI to the buffer at ES:BX, and echoes to file DI. Changes CX and DX.
; Meanwhile CL = the length so far, CH = the template's length and DL = the first column.
edit_line:
        cmp byte [es:bx + line.room], 0
        je .done
        mov cl, [es:bx + line.length]
        cmp cl, [es:bx + line.room]
        jae .no_template
        call char_in_line
        mov ch, cl
        cmp al, CR
        je .start
.no_template:
        mov ch, 0
.start: mov cl, 0
        mov dl, [column]
.next:  call get_cooked
        jz .exhausted
        cmp al, CR
        je .end
        call edit_key
        jmp .next
.exhausted:
        test cl, cl
        jnz .end
        call append_to_line
.end:   mov al, CR
        call store_in_line
        mov [es:bx + line.length], cl
        call echo
.done:  ret

edit_key:
        cmp al, LF
        je .done                        ; it follows each CR in a file
        cmp al, BACKSPACE
        je rub_out
        cmp al, RUBOUT
        je rub_out
        cmp al, ESCAPE
        je .cancel
        test al, al
        jnz append_to_line
        call get_char
        cmp al, KEY_LEFT
        je rub_out
        cmp al, KEY_RIGHT
        je .copy
        cmp al, KEY_F1
        je .copy
        cmp al, KEY_F3
        je .copy_rest
        cmp al, KEY_F6
        mov al, CTRL_Z
        je append_to_line
.done:  ret
.cancel:
        call rub_out
        test cl, cl
        jnz .cancel
        ret
.copy_rest:
        call .copy
        cmp cl, ch
        jb .copy_rest
        ret
.copy:  cmp cl, ch
        jae .done
        call char_in_line

append_to_line:
        mov ah, [es:bx + line.room]
        dec ah
        cmp cl, ah
        jb .fits
        mov al, BELL
        jmp echo
.fits:  call store_in_line
        inc cl
        cmp al, ' '
        jae echo
        cmp al, TAB
        je echo
        push ax
        mov al, '^'
        call echo
        pop ax
        add al, '@'
echo:   xchg si, di
        call put_cooked
        xchg si, di
        ret

; Takes the last character off the line and off the screen, however wide it was shown.
rub_out:
        test cl, cl
        jz .done
        mov dh, cl
        dec dh
        mov cl, 0
        mov ah, dl
.measure:
        cmp cl, dh
        je .measured
        call char_in_line
        inc cl
        cmp al, TAB
        jne .other
        or ah, TAB_STOPS - 1
        jmp .one
.other: cmp al, ' '
        adc ah, 0
.one:   inc ah
        jmp .measure
.measured:
        mov dh, ah
.erase: cmp dh, [column]
        je .done
        mov al, BACKSPACE
        call echo
        mov al, ' '
        call echo
        mov al, BACKSPACE
        call echo
        jmp .erase
.done:  ret

; AL = character CL of the line. Keeps AH.
char_in_line:
        push bx
        add bl, cl
        adc bh, 0
        mov al, [es:bx + line.text]
        pop bx
        ret

store_in_line:
        push bx
        add bl, cl
        adc bh, 0
        mov [es:bx + line.text], al
        pop bx
        ret

; AL = the next character of the line typed at console file SI, which ends with CR and LF. If none
; is left, it reads another line.
get_typed_char:
        save bx, cx, dx, di, es
        mov bx, [typed_next]
        test bx, bx
        jnz .take
        push ds
        pop es
        mov bx, typed_line
        mov byte [bx + line.room], TAIL_SIZE
        mov di, si
        call edit_line
        mov al, LF
        call echo
        add bx, line.text
.take:  cmp bx, TYPED_LF
        mov al, LF
        mov word [typed_next], 0
        je .done
        mov al, [bx]
        inc bx
        cmp al, CR
        jne .more
        mov bx, TYPED_LF
.more:  mov [typed_next], bx
.done:  restore bx, cx, dx, di, es
        ret

TYPED_LF   equ 1                        ; in typed_next: only the LF is left
typed_line equ startup_tail             ; which the first program has its own copy of
