; INT 21h: the way in and out.
;
; There are three stacks, so that a resident program can use files while the console waits
; (INT 28h), and a handler of INT 24h can use the console while a file call waits.

LAST_CONSOLE_FUNCTION equ 0x0C
LAST_CPM_FUNCTION     equ 0x24
FIRST_WITH_CARRY      equ 0x38          ; from here up, an error sets carry

functions:
        dw exit_quietly, read_and_echo, write_character, read_aux                       ; 00h
        dw write_aux, write_printer, direct_console, read_directly
        dw read_quietly, write_string, buffered_input, input_status                     ; 08h
        dw flush_and_read, reset_disks, select_drive, fcb_open
        dw fcb_close, fcb_find_first, fcb_find_next, fcb_delete                         ; 10h
        dw fcb_read, fcb_write, fcb_create, fcb_rename
        dw return_zero, get_drive, set_dta, current_allocation                          ; 18h
        dw get_allocation, return_zero, return_zero, current_parameters
        dw return_zero, fcb_read_random, fcb_write_random, fcb_size_in_records          ; 20h
        dw fcb_set_random, set_vector, copy_psp, fcb_read_block
        dw fcb_write_block, parse_name, get_date, set_date                              ; 28h
        dw get_time, set_time, set_verify, get_dta
        dw unsupported, stay_resident, get_parameters, unsupported                      ; 30h
        dw get_in_dos, get_vector, free_space, switch_character
        dw country, make_directory, remove_directory, change_directory                  ; 38h
        dw create_handle, open_handle, close_handle, read_handle
        dw write_handle, delete_file, seek_handle, file_attributes                      ; 40h
        dw ioctl, duplicate_handle, redirect_handle, get_directory
        dw allocate_memory, free_memory, resize_memory, execute                         ; 48h
        dw exit, get_exit_code, find_first, find_next
        dw unsupported, unsupported, get_lists, unsupported                             ; 50h
        dw get_verify, child_psp, rename_file, file_time
        dw allocation_strategy, unsupported, create_temporary, create_new               ; 58h
        dw unsupported, unsupported, unsupported, unsupported
        dw true_name, return_zero, unsupported, unsupported                             ; 60h
        dw unsupported, unsupported, unsupported, set_handle_count
        dw commit_handle                                                                ; 68h
FUNCTION_COUNT equ ($ - functions) / 2

; Goes on to stack BP, with the caller's registers already on its own.
%macro enter_kernel 0
        mov [cs:entry_stack], sp
        mov [cs:entry_stack + 2], ss
        mov ss, [cs:kernel_segment]
        mov sp, bp
        mov bp, report_error
        push bp
        push word [cs:entry_stack + 2]
        push word [cs:entry_stack]
        save ALL_REGISTERS
        mov bp, sp
        push cs
        pop ds
        inc byte [in_dos]
        cld
%endmacro

dos_call:
        cli
        cmp ah, GET_VERSION
        jae stackless_call
stacked_call:
        save ALL_REGISTERS
        mov bp, ds
        mov ds, [cs:current_psp]
        mov [psp.stack], sp
        mov [psp.stack + 2], ss
        mov ds, bp
        test ah, ah
        jz .disk
        cmp ah, LAST_CONSOLE_FUNCTION
        ja .disk
        mov bp, console_stack
        cmp byte [cs:in_error], 0
        je .enter
        mov bp, error_stack
        jmp .enter
.disk:  mov bp, disk_stack
        call leave_error_mode           ; a handler of INT 24h need not have returned
.enter: enter_kernel
        sti
        cmp ah, LAST_CONSOLE_FUNCTION
        jbe .call
        cmp byte [break_checking], 0
        je .carry
        push ax
        call check_break
        pop ax
.carry: cmp ah, FIRST_WITH_CARRY
        jb .call
        les bx, [bp + caller.stack]
        and byte [es:bx + original.flags], ~CARRY_FLAG
.call:  mov bx, dos_return
        push bx
        cmp ah, FUNCTION_COUNT
        jae unsupported
        mov bl, ah
        mov bh, 0
        shl bx, 1
        push word [functions + bx]
        mov bx, [bp + caller.bx]
        mov es, [bp + caller.ds]
        ret

dos_return:
        cli
        dec byte [cs:in_dos]
        mov sp, bp
        restore ALL_REGISTERS
        pop bp
        pop ss
        lea sp, [bp + original.bp]
        pop bp
        add sp, original.return - original.bp - 2
just_return:
        iret

; These functions use no stack of DOS's, so a program may call them at any time.
stackless_call:
        je get_version
        cmp ah, BREAK_CHECKING
        je break_setting
        cmp ah, SET_PSP
        jb stacked_call
        je .set_psp
        cmp ah, GET_LAST_ERROR
        je get_last_error
        cmp ah, GET_PSP
        je .get_psp
        cmp ah, GET_PSP_DOCUMENTED
        jne stacked_call
.get_psp:
        mov bx, [cs:current_psp]
        iret
.set_psp:
        mov [cs:current_psp], bx
        iret

; CALL 5, as under CP/M, with the function in CL. The stack holds the PSP's far call and then the
; program's near one, which become the frame of an interrupt.
cpm_call:
        push bp
        mov bp, sp
        push word [bp + 6]
        pop word [bp + 2]
        pushf
        pop word [bp + 6]
        pop bp
        mov ah, cl
        cmp cl, LAST_CPM_FUNCTION
        jbe dos_call
        mov al, 0
        iret

; Functions end with these to give a result.
return_zero:
        mov al, 0
return_al:
        mov [bp + caller.al], al
        ret

return_ax:
        mov [bp + caller.ax], ax
        ret

return_es_bx:
        mov [bp + caller.es], es
return_bx:
        mov [bp + caller.bx], bx
        ret
