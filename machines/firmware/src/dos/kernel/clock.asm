; The date, which DOS keeps, and the time, which is the BIOS's count of ticks.

; A tick is 65536 / 1193180 s, which is 5 * 65536 / 59659 hundredths.
TICK_NUMERATOR   equ 5
TICK_DENOMINATOR equ 59659
LAST_YEAR        equ 2099
FIRST_WEEKDAY    equ 2                  ; 1980 began on a Tuesday
FEBRUARY         equ 2

month_lengths: db 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31

; AX = the days in month DH of year CX.
days_in_month:
        push bx
        mov bl, dh
        mov bh, 0
        mov al, [month_lengths + bx - 1]
        cmp dh, FEBRUARY
        jne .done
        test cl, 3
        jnz .done
        inc ax
.done:  cbw
        pop bx
        ret

; CX:DX = the ticks since midnight. It moves the date on if midnight has passed.
read_ticks:
        mov ah, CLOCK_GET_TICKS
        int 0x1A
        test al, al
        jz .done
        save cx, dx
        mov cx, [year]
        mov dx, [day_and_month]
        call days_in_month
        inc dl
        cmp dl, al
        jbe .store
        mov dl, 1
        inc dh
        cmp dh, 12
        jbe .store
        mov dh, 1
        inc word [year]
.store: mov [day_and_month], dx
        restore cx, dx
.done:  ret

; CH = hours, CL = minutes, DH = seconds and DL = hundredths.
read_time:
        push bx
        call read_ticks
        mov ax, TICK_NUMERATOR
        xchg ax, dx
        mov bx, dx
        mul bx
        xchg ax, cx
        push dx
        mul bx
        pop dx
        add dx, ax
        mov ax, cx                      ; DX:AX = the ticks times 5
        mov bx, TICK_DENOMINATOR
        div bx
        mov cx, ax
        xor ax, ax
        div bx
        mov dx, cx                      ; DX:AX = hundredths
        mov bx, 60 * 100
        div bx
        mov bl, 60
        div bl
        mov ch, al
        mov cl, ah
        mov ax, dx
        mov bl, 100
        div bl
        mov dh, al
        mov dl, ah
        pop bx
        ret

; AX = the time and DX = the date, as a directory holds them.
time_stamp:
        save bx, cx
        call read_time
        mov bx, cx
        mov al, bh
        cbw
        mov cl, 6
        shl ax, cl
        or al, bl
        dec cx
        shl ax, cl
        shr dh, 1
        or al, dh
        mov dx, [year]
        sub dx, FIRST_YEAR
        dec cx
        shl dx, cl
        or dl, [day_and_month + 1]
        inc cx
        shl dx, cl
        or dl, [day_and_month]
        restore bx, cx
        ret

; 2Ah: CX = the year, DH = the month, DL = the day and AL = the day of the week.
get_date:
        call read_ticks
        mov cx, [year]
        mov dx, [day_and_month]
        mov [bp + caller.cx], cx
        mov [bp + caller.dx], dx
        mov bx, cx
        sub bx, FIRST_YEAR              ; a year moves the weekday on by one, and a leap year by two
        lea ax, [bx + 3]
        shr ax, 1
        shr ax, 1
        add al, dl
        add bx, ax
.month: dec dh
        jz .week
        call days_in_month
        add bx, ax
        jmp .month
.week:  lea ax, [bx + FIRST_WEEKDAY - 1]
        mov bl, 7
        div bl
        mov al, ah
        jmp return_al

; 2Bh.
set_date:
        save cx, dx
        call read_ticks
        restore cx, dx
        call store_date
        sbb al, al
        jmp return_al

; Makes CX and DX the date. Carry if there is no such day.
store_date:
        cmp cx, FIRST_YEAR
        jb .bad
        cmp cx, LAST_YEAR
        ja .bad
        mov al, dh
        dec al
        cmp al, 12
        jae .bad
        call days_in_month
        mov ah, dl
        dec ah
        cmp ah, al
        jae .bad
        mov [year], cx
        mov [day_and_month], dx
        clc
        ret
.bad:   stc
        ret

; 2Ch.
get_time:
        call read_time
        mov [bp + caller.cx], cx
        mov [bp + caller.dx], dx
        jmp return_zero

; 2Dh.
set_time:
        cmp ch, 24
        jae bad_data
        cmp cl, 60
        jae bad_data
        cmp dh, 60
        jae bad_data
        cmp dl, 100
        jae bad_data
        mov al, 100
        mul dh
        mov dh, 0
        add ax, dx
        mov si, ax
        mov al, 60
        mul ch
        mov ch, 0
        add ax, cx
        mov bx, 60 * 100
        mul bx
        add ax, si
        adc dx, 0
        mov cx, dx                      ; CX:AX = hundredths
        mov bx, TICK_DENOMINATOR
        mul bx
        xchg cx, dx
        mov ax, dx
        mul bx
        add ax, cx
        adc dx, 0                       ; DX:AX = the ticks times 5
        add ax, TICK_NUMERATOR          ; rounded up, so that the time does not read back as earlier
        adc dx, 0
        mov bx, TICK_NUMERATOR
        mov cx, ax
        mov ax, dx
        xor dx, dx
        div bx
        xchg ax, cx
        div bx
        mov dx, ax
        save cx, dx
        call read_ticks
        restore cx, dx
        cmp cx, LAST_TICK >> 16         ; the BIOS sees midnight only by reaching it
        jb .set
        cmp dx, LAST_TICK & 0xFFFF
        jbe .set
        mov dx, LAST_TICK & 0xFFFF
.set:   mov ah, CLOCK_SET_TICKS
        int 0x1A
        jmp return_zero

LAST_TICK equ 0x1800AF

bad_data:
        raise BAD_DATA
