; The monitor's commands that every machine has.

monitor_commands:
        command "dump",  dump_command,  "[ADDR [COUNT]]",  "show memory"
        command "enter", enter_command, 'ADDR N|"TEXT"...', "store bytes"
        command "in",    in_command,    "PORT",            "read a port"
        command "out",   out_command,   "PORT N...",       "write a port"
        command "go",    go_command,    "ADDR [AX=N ...]", "far call"
        command "help",  help_command,  "",                "this list"
        command "int",   int_command,   "N [AX=N ...]",    "call a service"
        command "mode",  mode_command,  "N",               "set video mode"
        command "boot",  boot_command,  "",                "start a disk"
        MACHINE_COMMANDS
        db 0

HELP_COLUMN equ 24

help_command:
        call expect_end
        push si
        mov si, monitor_commands
.entry: add si, 3
        lea di, [si + HELP_COLUMN]
        call print_next_string
        call print_space
        call print_next_string
.pad:   call print_space
        dec di
        cmp di, si
        jae .pad
        call print_next_string
        call print_newline
        cmp byte [cs:si], 0
        jne .entry
        say "Numbers are hex. ADDR is [SEG:]OFFSET.", LF
        pop si
        ret

dump_command:
        les bx, [dump_offset]
        mov cx, 0x80
        call at_end
        je .start
        call parse_address
        call at_end
        je .start
        call parse_word
        mov cx, ax
        call expect_end
.start: and byte [break_flag], ~BREAK_PRESSED
.line:  jcxz .done
        test byte [break_flag], BREAK_PRESSED
        jnz .done
        mov dx, 16
        cmp byte [video_columns], 80
        jae .wide
        mov dl, 8
.wide:  cmp dx, cx
        jbe .print
        mov dx, cx
.print: call dump_line
        add bx, dx
        sub cx, dx
        jmp .line
.done:  mov [dump_offset], bx
        mov [dump_segment], es
        ret

; Shows the DX bytes at ES:BX, reading each just once. Changes AX and DI.
dump_line:
        push bp
        sub sp, 16
        mov bp, sp
        mov ax, es
        call print_hex_word
        say ":"
        mov ax, bx
        call print_hex_word
        xor di, di
.hex:   call print_space
        mov al, [es:bx + di]
        mov [bp + di], al
        call print_hex_byte
        inc di
        cmp di, dx
        jb .hex
        cmp byte [video_columns], 80
        jb .done
.pad:   say "   "
        inc di
        cmp di, 16
        jbe .pad
        xor di, di
.text:  mov al, [bp + di]
        cmp al, ' '
        jge .printable                  ; signed, to leave out the upper half too
        mov al, '.'
.printable:
        call print_character
        inc di
        cmp di, dx
        jb .text
.done:  add sp, 16
        pop bp
        jmp print_newline

enter_command:
        call parse_address
        call parse_bytes
        push si
        mov si, di
        mov di, bx
        rep movsb
        pop si
        ret

in_command:
        call parse_word
        call expect_end
        mov dx, ax
        in al, dx
        xchg ax, dx
        call print_hex_word
        say ": "
        mov al, dl
        call print_hex_byte
        jmp print_newline

out_command:
        call parse_word
        mov dx, ax
        call parse_bytes
.next:  mov al, [di]
        out dx, al
        inc di
        loop .next
        ret

mode_command:
        call parse_byte
        call expect_end
        int 0x10
        ret

boot_command:
        call expect_end
        use_boot_stack
        int 0x19
        jmp monitor

go_command:
        call parse_address
        call parse_registers
        mov [call_target], bx
        mov [call_target + 2], es
        push si
        push cs
        call enter_target
        sti
        cld
        mov ds, [cs:bios_data_segment]
        pop si
        ret

int_command:
        call parse_byte
        mov bx, ax
        call parse_registers
        shl bx, 1
        shl bx, 1
        mov es, [cs:vector_segment]
        les bx, [es:bx]
        mov [call_target], bx
        mov [call_target + 2], es
        push si
        or al, 1                        ; the service starts with carry and zero clear
        pushf
        cli
        push cs
        call enter_target
        pushf
        save es, ds, di, si, dx, cx, bx, ax
        sti
        cld
        mov ds, [cs:bios_data_segment]
        call start_line
        xor bx, bx
.register:
        mov ax, [cs:register_names + bx]
        call print_character
        mov al, ah
        call print_character
        say "="
        pop ax
        call print_hex_word
        inc bx
        inc bx
        test bl, 7
        jz .row
        call print_space
        jmp .register
.row:   call print_newline
        cmp bx, REGISTER_NAMES_SIZE
        jb .register
        pop dx
        say "CF="
        mov al, dl
        and al, CARRY_FLAG
        call print_hex_digit
        say " ZF="
        mov al, dl
        and al, ZERO_FLAG
        rol al, 1
        rol al, 1
        call print_hex_digit
        pop si
        jmp print_newline

register_names: db "AXBXCXDXSIDIDSES"
REGISTER_NAMES_SIZE equ $ - register_names

; Jumps to call_target with call_registers loaded.
enter_target:
        push word [call_target + 2]
        push word [call_target]
        mov ax, [call_registers]
        mov bx, [call_registers + 2]
        mov cx, [call_registers + 4]
        mov dx, [call_registers + 6]
        mov si, [call_registers + 8]
        mov di, [call_registers + 10]
        mov es, [call_registers + 14]
        mov ds, [call_registers + 12]
        retf

; Fills call_registers from NAME=VALUE arguments; the others are zero. Changes AX and DI.
parse_registers:
        mov di, REGISTER_NAMES_SIZE
.clear: mov byte [call_registers + di - 1], 0
        dec di
        jnz .clear
.next:  call at_end
        je .done
        lodsw
        and ax, ~0x2020
        xor di, di
.name:  cmp ax, [cs:register_names + di]
        je .value
        inc di
        inc di
        cmp di, REGISTER_NAMES_SIZE
        jb .name
        jmp bad_argument
.value: lodsb
        cmp al, '='
        jne bad_argument
        call parse_word
        mov [call_registers + di], ax
        jmp .next
.done:  ret
