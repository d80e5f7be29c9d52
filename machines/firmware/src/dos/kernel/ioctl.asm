; Function 44h.

ioctl_functions:
        dw get_information, set_information, no_channel, no_channel
        dw no_channel, no_channel, input_ready, output_ready
        dw is_fixed, drive_is_remote, handle_is_remote
IOCTL_COUNT equ ($ - ioctl_functions) / 2

ioctl:  cmp al, IOCTL_COUNT
        jae unsupported
        cbw
        shl ax, 1
        mov si, ax
        jmp [ioctl_functions + si]

; No built-in device takes control strings.
no_channel equ bad_function

get_information:
        call handle_file
        mov al, [si + file.flags]
        mov ah, al
        and ah, IS_DEVICE               ; the top of a device's attributes
        mov [bp + caller.dx], ax
        jmp return_ax

; Of a device's bits, only the raw mode can be changed.
set_information:
        call handle_file
        test dh, dh
        jnz bad_data
        test byte [si + file.flags], IS_DEVICE
        jz bad_function
        and dl, IS_RAW
        and byte [si + file.flags], ~IS_RAW
        or [si + file.flags], dl
        ret

input_ready:
        call handle_file
        call peek_char
        jz return_zero
output_ready:
        call handle_file
        mov al, 0xFF
        jmp return_al

; SI = the block of drive BL.
ioctl_drive:
        mov al, bl
        call numbered_drive
        jnc .done
        raise BAD_DRIVE
.done:  ret

is_fixed:
        call ioctl_drive
        mov al, [si + drive.bios]
        rol al, 1
        and ax, 1
        jmp return_ax

drive_is_remote:
        call ioctl_drive
        mov word [bp + caller.dx], 0
        ret

handle_is_remote:
        call handle_file
        mov al, [si + file.flags]
        mov ah, 0
        mov [bp + caller.dx], ax
        ret
