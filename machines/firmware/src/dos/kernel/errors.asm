; Errors, critical errors (INT 24h) and Ctrl-Break (INT 23h).

LAST_KNOWN_FUNCTION equ 0x6C

; What INT 24h is told in AH.
WHILE_WRITING   equ 0x01
IN_FAT          equ 0x02
IN_DIRECTORY    equ 0x04
IN_DATA         equ 0x06
ANY_ANSWER      equ 0x38
NOT_A_DISK      equ 0x80

; What it is told in DI.
WRITE_PROTECTED equ 0
UNKNOWN_UNIT    equ 1
NOT_READY       equ 2
UNKNOWN_COMMAND equ 3
CRC_ERROR       equ 4
SEEK_ERROR      equ 6
UNKNOWN_MEDIA   equ 7
NO_SUCH_SECTOR  equ 8
NO_PAPER        equ 9
WRITE_FAULT     equ 10
READ_FAULT      equ 11
GENERAL_FAILURE equ 12

; Its answers.
IGNORE          equ 0
RETRY           equ 1
ABORT           equ 2
GIVE_UP         equ 3

; A function that DOS has in some version is an invalid function here. One beyond those leaves AH
; alone and clears AL, which is how programs look for extensions such as long file names.
unsupported:
        mov ax, [bp + caller.ax]
        call report_unsupported
        cmp byte [bp + caller.ah], LAST_KNOWN_FUNCTION
        jbe bad_function
        mov byte [bp + caller.al], 0
        jmp return_carry

access_denied:
        raise ACCESS_DENIED
file_not_found:
        raise FILE_NOT_FOUND
path_not_found:
        raise PATH_NOT_FOUND
bad_function:
        mov al, BAD_FUNCTION

; Abandons the function with the error AL.
fail:   push cs
        pop ds
        mov [last_error], al
.noted: mov ah, 0
        mov sp, bp
        jmp [bp + caller.recovery]

; The older functions have one way to fail, which is AL = FFh.
report_error:
        cmp byte [bp + caller.ah], FIRST_WITH_CARRY
        jae return_error
        mov byte [bp + caller.al], 0xFF
        jmp dos_return
return_error:
        mov [bp + caller.ax], ax
return_carry:
        les bx, [bp + caller.stack]
        or byte [es:bx + original.flags], CARRY_FLAG
        jmp dos_return

; 59h: AX = the last error, BH = its class, BL = the action to take and CH = where it happened.
get_last_error:
        push si
        mov si, error_classes - 4
        mov al, [cs:last_error]
        mov ah, 0
.next:  add si, 4
        cmp al, [cs:si]
        ja .next
        mov bx, [cs:si + 1]
        mov ch, [cs:si + 3]
        pop si
        iret

; Each row has the last error that it covers, then the action, the class and the place.
error_classes:
        db 0, 0, 0, 0
        db BAD_FUNCTION, 4, 7, 1
        db PATH_NOT_FOUND, 3, 8, 2
        db TOO_MANY_FILES, 4, 1, 1
        db ACCESS_DENIED, 3, 3, 2
        db BAD_HANDLE, 4, 7, 1
        db ARENA_DAMAGED, 5, 7, 5
        db NO_MEMORY, 4, 1, 5
        db BAD_ENVIRONMENT, 4, 7, 5
        db BAD_DATA, 3, 9, 1
        db NO_MORE_FILES, 3, 8, 2
        db FILE_EXISTS - 1, 7, 11, 2
        db 0xFF, 3, 12, 2

; Asks INT 24h about the error DI of device SI, with AX as that handler takes it. Zero flag to try
; again. It returns only for that or to ignore the error.
critical_error:
        cmp byte [in_error], 0
        jne .ignore
        lea dx, [di + FIRST_CRITICAL]
        mov [last_error], dl
        or ah, ANY_ANSWER
        save ax, bx, cx, bp, si, di, es
        cli
        inc byte [in_error]
        inc byte [in_error_of_dos_3]
        dec byte [in_dos]
        mov [error_sp], sp
        les bx, [bp + caller.stack]
        mov cx, es
        mov ss, cx
        mov sp, bx
        mov bp, cs
        int 0x24
        cli
        mov ss, [cs:kernel_segment]
        mov sp, [cs:error_sp]
        push cs
        pop ds
        inc byte [in_dos]
        call leave_error_mode
        sti
        cld
        mov dl, al
        restore ax, bx, cx, bp, si, di, es
        cmp dl, RETRY
        ja .abandon
        ret
.ignore:
        or al, 1
        ret

; What could not be written is dropped, or every later call would meet the same error.
.abandon:
        test ah, NOT_A_DISK
        jnz .answer
        call drive_block
        call forget_drive
.answer:
        mov al, ACCESS_DENIED
        cmp dl, GIVE_UP
        je fail.noted
        mov ax, ENDED_BY_ERROR << 8
        jmp terminate

leave_error_mode:
        mov byte [cs:in_error], 0
        mov byte [cs:in_error_of_dos_3], 0
        ret

; The handler of INT 24h that programs start with.
ask_about_error:
        sti
        save bx, dx, si, ds
        push cs
        pop ds
        cld
        mov dx, ax
        mov si, .disk
        test ah, NOT_A_DISK
        jz .name
        mov si, .device
.name:  add al, 'A'
        mov [.letter], al
        call show_text
        mov si, .protected
        cmp di, WRITE_PROTECTED
        je .cause
        mov si, .not_ready
        cmp di, NOT_READY
        je .cause
        mov si, .writing
        test dh, WHILE_WRITING
        jnz .cause
        mov si, .reading
.cause: call show_text
.ask:   mov si, .question
        call show_text
        call keyboard_read
        int 0x29
        call upper_case
        mov bx, ABORT
.match: cmp al, [.answers + bx]
        je .done
        dec bx
        jns .match
        jmp .ask
.done:  mov si, line_end
        call show_text
        mov al, bl
        restore bx, dx, si, ds
        iret
.disk:      db CR, LF, "Drive "
.letter:    db "A ", 0
.device:    db CR, LF, "The device ", 0
.protected: db "is write-protected", 0
.not_ready: db "is not ready", 0
.writing:   db "cannot be written", 0
.reading:   db "cannot be read", 0
.question:  db CR, LF, "Abort, Retry, Ignore? ", 0
.answers:   db "IRA"

; Acts on a Ctrl-C or Ctrl-S that is next at the keyboard.
check_break:
        call keyboard_peek
        jz .done
        cmp al, CTRL_S
        jne .other
        call keyboard_read
        jmp .take
.other: cmp al, CTRL_C
        jne .done
.take:  call keyboard_read
        cmp al, CTRL_C
        je take_break
.done:  ret

; Calls INT 23h as if the program had, and then starts the function again, unless the handler makes
; a far return with carry set.
take_break:
        mov si, .echo
        call show_text
        mov byte [column], 0
        cli
        dec byte [in_dos]
        les bx, [bp + caller.stack]
        mov ax, es
        mov ss, ax
        mov sp, bx
        restore ALL_REGISTERS
        mov [cs:break_sp], sp
        clc
        int 0x23
        jc .carry
        cmp sp, [cs:break_sp]
        je dos_call
        add sp, 2
        jmp dos_call
.carry: cmp sp, [cs:break_sp]
        je dos_call
        add sp, 2
end_by_break:
        mov byte [cs:ending], ENDED_BY_BREAK
        mov ax, EXIT << 8
        jmp dos_call
take_break.echo:
        db "^C"
line_end:
        db CR, LF, 0

; The handler of INT 23h that programs start with.
end_on_break:
        stc
        retf

; INT 00h.
divide_overflow:
        sti
        mov si, .message
        call show_text
        jmp end_by_break
.message:
        db CR, LF, "Divide overflow", CR, LF, 0

; 33h: gets or sets whether every function looks for Ctrl-C.
break_setting:
        cmp al, 1
        jb .get
        je .set
        cmp al, 2
        je .swap
        cmp al, 5
        je .boot_drive
        cmp al, SET_VERSION
        je .version
        call report_unsupported
        mov al, 0xFF
        iret
.get:   mov dl, [cs:break_checking]
        iret
.set:   mov [cs:break_checking], dl
        and byte [cs:break_checking], 1
        iret
.swap:  and dl, 1
        xchg dl, [cs:break_checking]
        iret
.boot_drive:
        mov dl, [cs:boot_drive]
        inc dl
        iret
.version:
        mov [cs:version], bx
        iret
