; The LCD's control register and fonts, and finding the displays.

LCD_FONT_SELECT equ 18                  ; the controller's registers
LCD_INTENSITY   equ 20
LCD_REGISTERS   equ 32
FONT_BYTES      equ 2048
LCD_RUNNING     equ LCD_TWO_PANELS | LCD_NORMAL_CLOCK | LCD_DECODE | LCD_SYNCS | LCD_PANEL

; Clears the bits BL of the control register and sets the bits BH. AL = its new value.
lcd_change:
        push bx
        call nmi_off
        push ax
        xor al, al
        out LCD_INDEX, al
        in al, LCD_CONTROL
        not bl
        and al, bl
        or al, bh
        out LCD_CONTROL, al
        mov bl, al
        pop ax
        out CLOCK_CONTROL, al
        mov al, bl
        pop bx
        ret

; AL = HAS_LCD and HAS_CRT. The LCD must be at the monochrome addresses, unless an adapter is.
; Changes AH and ES.
find_displays:
        mov ax, COLOR_BUFFER
        mov es, ax
        in al, LCD_CONTROL
        rol al, 1
        and al, HAS_LCD
        test byte [hardware], HAS_MONO_ADAPTER
        jnz .done
        mov ah, [es:0]
        not ah
        mov [es:0], ah
        cmp [es:0], ah
        jne .done
        not ah
        mov [es:0], ah
        cmp [es:0], ah
        jne .done
        or al, HAS_CRT
.done:  ret

; The first 2 KB of the ROM are blank, and outside its checksum. A font put there replaces the
; standard one. Changes AX, CX, DI and ES.
adopt_font:
        push cs
        pop es
        xor di, di
        mov ax, 0xFFFF
        mov cx, FONT_BYTES / 2
        repe scasw
        je .done
        mov es, [cs:vector_segment]
        mov word [es:LOW_GLYPHS], 0
        mov word [es:HIGH_GLYPHS], FONT_BYTES / 2
.done:  ret

; Changes any register but DS.
displays_init:
        call adopt_font
        mov al, LCD_RUNNING
        test byte [hardware], HAS_MONO_ADAPTER
        jz .start
        or al, LCD_COLOR
.start: out LCD_CONTROL, al
        call find_displays
        or [hardware], al
        mov ax, 0x1401
        mov bl, 1
.font:  pushf                           ; an adapter may have taken INT 10h over
        push cs
        call video_service
        dec bl
        jns .font
        mov al, PROFILE_INTENSITY
        call rtc_read
        and al, INTENSITY_FIELD
        mov bl, al
        call lcd_set_intensity

        mov al, PROFILE_FLAGS
        call rtc_read
        mov dl, al
        test byte [hardware], HAS_CRT
        jnz .both
        test dl, STARTS_MONO
        jnz use_monochrome
        jmp .colour
.both:  test byte [hardware], HAS_LCD
        jz .colour
        test dl, STARTS_ON_CRT
        jnz .crt
        call use_colour
        say "CRT Display Adapter"
        jmp use_monochrome
.crt:   call use_monochrome
.colour:
        mov al, STARTS_40_COLUMNS
        test dl, STARTS_NARROW
        jnz use_display
; These two change AX.
use_colour:
        mov al, STARTS_80_COLUMNS
        jmp use_display
use_monochrome:
        mov al, STARTS_MONOCHROME
use_display:
        and byte [equipment], ~VIDEO_BITS
        or [equipment], al
; Sets the text mode that the equipment word asks for. Changes AX.
boot_screen:
        mov al, [equipment]
        and al, VIDEO_BITS
        cmp al, STARTS_40_COLUMNS
        mov ax, 0x0001
        je .set
        mov al, 3
.set:   int 0x10
        ret

; Sets the zero flag if the LCD is the display in use.
lcd_is_active:
        cmp word [crtc_port], MONO_CRTC
        jne .colour
        test byte [hardware], HAS_MONO_ADAPTER
        ret
.colour:
        test byte [hardware], HAS_CRT
        ret

; AH=14h. AL=0: loads CX characters of BH bytes from ES:DI into font BL, from code DX up.
; AL=1: loads font BL from the tables at vectors 44h and 1Fh. AL=2: intensity is ignored (BL=0), or
; becomes reverse video (1), an underline (2) or the alternate font (3).
lcd_font_functions:
        cmp al, 2
        je lcd_set_intensity
        ja video_nothing
        cmp bl, 1
        ja video_nothing
        push ds
        test al, al
        jnz .standard
        mov ds, [bp + caller.es]
        mov si, [bp + caller.di]
        jmp .last
.standard:
        mov bh, 8
        xor dx, dx
        mov si, LOW_GLYPHS
        call .table
        call lcd_load_font
        mov si, HIGH_GLYPHS
        call .table
.last:  call lcd_load_font
        pop ds
        ret
.table: mov ds, [cs:vector_segment]
        lds si, [si]
        mov cx, 128
        ret

; Copies CX characters of BH bytes from DS:SI to font BL, from code DX up. Changes AX, CX, SI, DI and
; ES, and moves DX on.
lcd_load_font:
        push bx
        mov bx, LCD_FONTS << 8
        call lcd_change
        pop bx
        test al, LCD_COLOR
        mov ax, MONO_BUFFER
        jz .mapped
        mov ax, COLOR_BUFFER
.mapped:
        mov es, ax
        jcxz .done
.character:
        test dh, dh
        jnz .done
        mov al, dl
        mov ah, bl
        mov di, 8
        push dx
        mul di
        pop dx
        mov di, ax
        xor ah, ah
.line:  xor al, al
        cmp ah, bh
        jae .blank
        lodsb
.blank: cmp ah, 8
        jae .next
        stosb
.next:  inc ah
        cmp ah, 8
        jb .line
        cmp ah, bh
        jb .line
        inc dx
        loop .character
.done:  push bx
        mov bx, LCD_FONTS
        call lcd_change
        pop bx
        ret

; Changes AX, BX and DX.
lcd_set_intensity:
        cmp bl, 3
        ja video_nothing
        push bx
        xor bx, bx
        call lcd_change
        mov dx, MONO_CRTC
        test al, LCD_COLOR
        jz .write
        mov dx, COLOR_CRTC
.write: pop ax
        ror al, 1
        ror al, 1
        mov ah, LCD_INTENSITY
        jmp crtc_write

LCD_MODEL equ 0x5140
CRT_MODEL equ 0x5153

; AH=15h: ES:DI = the parameters of the display in use, AX = the other display's model or 0.
display_parameters:
        mov di, crt_parameters
        mov ax, LCD_MODEL
        mov bl, HAS_LCD
        call lcd_is_active
        jnz .other
        mov di, lcd_parameters
        mov ax, CRT_MODEL
        mov bl, HAS_CRT
.other: test [hardware], bl
        jnz .return
        xor ax, ax
.return:
        mov [bp + caller.ax], ax
        mov [bp + caller.di], di
        mov [bp + caller.es], cs
        ret

; The model; then, each down and across, the dots in a metre, the dots in all, and their pitch in
; micrometres. The CRT's picture is taken to be 240 by 180 mm.
lcd_parameters: dw LCD_MODEL, 2270, 2440, 200, 640, 441, 410
crt_parameters: dw CRT_MODEL, 1111, 2667, 200, 640, 900, 375
