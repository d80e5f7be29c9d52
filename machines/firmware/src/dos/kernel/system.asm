; The small functions that get or set something.

FIRST_LONG_COUNTRY equ 2 << 8 | 11      ; the version from which function 38h gives more
UNITED_STATES      equ 1
IBM_OEM            equ 0

; 1Ah.
set_dta:
        mov [transfer_address], dx
        mov [transfer_address + 2], es
        ret

; 2Fh.
get_dta:
        les bx, [transfer_address]
        jmp return_es_bx

; 25h.
set_vector:
        call locate_vector
        mov ax, [bp + caller.ds]
        cli
        mov [es:bx], dx
        mov [es:bx + 2], ax
        sti
        ret

; 35h.
get_vector:
        call locate_vector
        les bx, [es:bx]
        jmp return_es_bx

locate_vector:
        mov ah, 4
        mul ah
        mov bx, ax
        mov es, [zero_segment]
        ret

; 2Eh.
set_verify:
        and al, 1
        mov [verifying], al
        ret

; 54h.
get_verify:
        mov al, [verifying]
        jmp return_al

; 30h.
get_version:
        mov ax, [cs:version]
        mov bx, IBM_OEM << 8
        xor cx, cx
        iret

; 34h.
get_in_dos:
        mov bx, in_dos
        jmp get_lists.return

; 52h.
get_lists:
        mov bx, list_of_lists
.return:
        push ds
        pop es
        jmp return_es_bx

; 37h: gets or sets, in DL, the character that starts an option. Devices never need a prefix.
switch_character:
        cmp al, 1
        jb .get
        je .set
        cmp al, 2
        jne bad_function
        mov byte [bp + caller.dl], 0xFF
        jmp return_zero
.set:   mov [option_character], dl
.get:   mov al, [option_character]
        mov [bp + caller.dl], al
        jmp return_zero

; 38h: describes the United States at DS:DX, in the layout of the version that DOS claims to be.
country:
        cmp al, UNITED_STATES
        ja file_not_found
        mov word [bp + caller.bx], UNITED_STATES
        mov word [bp + caller.ax], UNITED_STATES
        cmp dx, 0xFFFF                  ; which would set the country
        je .done
        mov di, dx
        mov si, .short
        mov cx, .long - .short
        mov ax, [version]
        xchg al, ah
        cmp ax, FIRST_LONG_COUNTRY
        jb .copy
        mov si, .long
        mov cx, .end - .long
.copy:  rep movsb
.done:  ret
.short: db 0, 0, "$", 0, ",", 0, ".", 0
.long:  db 0, 0, "$", 0, 0, 0, 0, ",", 0, ".", 0, "-", 0, ":", 0, 0, 2, 0
        dw .case_map, KERNEL_SEGMENT
        db ",", 0
.end:
.case_map:
        retf
