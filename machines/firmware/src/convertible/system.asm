; INT 15h, the system services.

UNKNOWN_FUNCTION equ 0x86

; A function gets the caller's registers but SI, and returns carry if it fails.
system_service:
        cmp ah, 0x4F                    ; the hooks for other software come often, and do nothing
        je .keep_key
        cmp ah, 0x90
        je .hook
        cmp ah, 0x91
        je .hook
        cmp ah, 0x85
        je .hook
        sti
        enter_service
        mov si, system_functions - 3
.find:  add si, 3
        cmp ah, [cs:si]
        je .call
        cmp byte [cs:si], 0
        jne .find
.call:  call [cs:si + 1]
        jmp service_return_carry
.keep_key:
        push bp
        mov bp, sp
        or byte [bp + 6], CARRY_FLAG
        pop bp
        iret
.hook:  xor ah, ah
        push bp
        mov bp, sp
        and byte [bp + 6], ~CARRY_FLAG
        pop bp
        iret

%macro system_function 2
        db %1
        dw %2
%endmacro

system_functions:
        system_function 0x40, profile_functions
        system_function 0x41, wait_for_event
        system_function 0x42, request_power_off
        system_function 0x43, system_status
        system_function 0x44, modem_power
        system_function 0x83, post_after
        system_function 0x86, wait_for_time
        system_function 0xC0, system_parameters
        system_function 0x00, system_unknown

system_unknown:
        mov byte [bp + caller.ah], UNKNOWN_FUNCTION
        stc
        ret

%macro fill_from_e6f5 0
parameter_table:
        dw 8
        db MODEL, 0, 0
        db 0x38                         ; a real-time clock, INT 15h's 4Fh and its 41h
        dd 0
%endmacro

; AH=C0h: ES:BX = the table.
system_parameters:
        mov word [bp + caller.bx], parameter_table
        mov [bp + caller.es], cs
        mov byte [bp + caller.ah], 0
        clc
        ret

; AH=43h: AL = low battery (bit 7), external power (6), the profile was lost (5), the alarm turned
; the machine on (4), the modem (3) and the Serial/Parallel Adapter (2) have power, no LCD (0).
system_status:
        in al, POWER_CONTROL
        and al, LOW_BATTERY | EXTERNAL_POWER
        mov ah, [power_flags]
        and ah, STANDBY_WAS_LOST | STARTED_BY_ALARM
        or ah, al
        in al, FEATURES
        test al, MODEM_POWER
        jz .adapter
        or ah, 0x08
.adapter:
        and al, ADAPTER_POWER
        or ah, al
        mov al, [hardware]
        not al
        and al, HAS_LCD
        or al, ah
        mov [bp + caller.al], al
        ret
