; The commands that show or change a setting.

CENTURY        equ 1900
COLOUR_40      equ 1
COLOUR_80      equ 3

; BL = 1 for the word ON and 0 for OFF. Carry for anything else.
take_switch:
        mov bl, 1
        if_word "ON", .done
        dec bx
        if_word "OFF", .done
        stc
.done:  ret

show_switch:
        test al, al
        jz .off
        say " is on", CR, LF
        ret
.off:   say " is off", CR, LF
        ret

break_command:
        call take_switch
        jc .show
        mov dl, bl
        dos BREAK_CHECKING, 1
        ret
.show:  say "BREAK"
        dos BREAK_CHECKING, 0
        mov al, dl
        jmp show_switch

verify_command:
        call take_switch
        jc .show
        mov al, bl
        dos SET_VERIFY
        ret
.show:  say "VERIFY"
        dos GET_VERIFY
        jmp show_switch

; VER 3.30 changes the version that programs are told.
ver_command:
        call skip_blanks
        jz show_version
        call read_number
        mov dl, al
        call read_number
        mov bh, al
        mov bl, dl
        test bl, bl
        jz bad_parameter
        dos BREAK_CHECKING, SET_VERSION
        ret

show_version:
        say "Wirewrap DOS, as version "
        dos GET_VERSION
        push ax
        mov ah, 0
        cwd
        xor cx, cx
        call print_number
        say "."
        pop ax
        mov al, ah
        call print_two_digits
        jmp new_line

; DATE 1984-03-01 sets it, and so does DATE 3-1-84.
date_command:
        call skip_blanks
        jz .show
        call read_number
        mov cx, ax
        call read_number
        mov dh, al
        call read_number
        mov dl, al
        cmp cx, CENTURY
        jae .set
        mov dl, dh
        mov dh, cl
        mov cx, ax
        cmp cx, CENTURY
        jae .set
        add cx, CENTURY
.set:   mov ah, SET_DATE
        jmp set_clock
.show:  dos GET_DATE
        mov ax, cx
        call print_date
        jmp new_line

time_command:
        call skip_blanks
        jz .show
        call read_number
        mov ch, al
        call read_number
        mov cl, al
        call read_number
        mov dh, al
        mov dl, 0
        mov ah, SET_TIME
        jmp set_clock
.show:  dos GET_TIME
        call print_time
        say ":"
        mov al, dh
        call print_two_digits
        jmp new_line

set_clock:
        int 0x21
        test al, al
        jnz bad_parameter
        ret

; Prints day DL of month DH of year AX. Keeps BP.
print_date:
        push dx
        cwd
        xor cx, cx
        call print_number
        pop dx
        say "-"
        mov al, dh
        call print_two_digits
        say "-"
        mov al, dl
        jmp print_two_digits

; Prints minute CL of hour CH. Keeps all but AX.
print_time:
        mov al, ch
        call print_two_digits
        say ":"
        mov al, cl
        jmp print_two_digits

cls_command:
        mov ah, VIDEO_GET_MODE
        int 0x10
        jmp width_command.set

; WIDTH 40 or WIDTH 80.
width_command:
        call skip_blanks
        call read_number
        cmp ax, 40
        mov al, COLOUR_40
        je .set
        cmp bx, 80
        jne bad_parameter
        mov al, COLOUR_80
.set:   mov ah, VIDEO_SET_MODE
        int 0x10
        ret
