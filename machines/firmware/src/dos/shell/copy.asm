; COPY SOURCE [TARGET]. Either may have wildcards, or be a drive, a directory or a device.

LARGEST_BUFFER equ 0x0FE0               ; paragraphs

copy_command:
        call take_source
        call drop_colon
        call widen_directory
        mov di, target
        mov dx, di
        call take_path
        call drop_colon
        call widen_directory
        call skip_blanks
        jz .named
        cmp al, '/'
        jne bad_parameter
.named: call take_pattern
        mov bx, LARGEST_BUFFER
.allocate:
        dos ALLOCATE
        jnc .allocated
        test bx, bx
        jz file_error
        jmp .allocate
.allocated:
        mov [copy_buffer], ax
        mov cl, 4
        shl bx, cl
        mov [copy_size], bx
        mov bp, copy_file
        call for_each_file
        mov ax, [file_count]
        call print_file_count
        say " copied", CR, LF

release_copy_buffer:
        xor cx, cx
        xchg cx, [copy_buffer]
        jcxz .done
        mov es, cx
        dos FREE
        push cs
        pop es
.done:  ret

; Takes the colon off a device's name, in the path from DX to DI.
drop_colon:
        mov ax, di
        sub ax, dx
        cmp ax, 2
        jbe .done
        cmp byte [di - 1], ':'
        jne .done
        dec di
        mov byte [di], 0
.done:  ret

copy_file:
        call apply_pattern
        call refuse_same_file
        mov dx, source
        mov ax, OPEN << 8 | FOR_READING
        call call_on_path
        mov si, ax
        mov dx, target
        xor cx, cx
        mov ah, CREATE
        call call_on_path
        mov di, ax
.next:  mov bx, si
        mov cx, [copy_size]
        mov ah, READ
        call .transfer
        mov cx, ax
        jcxz .ended
        xor bp, bp                      ; 1 once a device has given a Ctrl-Z
        test byte [match + found.attributes], DEVICE_ATTRIBUTE
        jz .write
        call .cut_at_end
        jcxz .ended
.write: mov bx, di
        mov ah, WRITE
        call .transfer
        cmp ax, cx
        jne .short
        test bp, bp
        jz .next
.ended: mov bx, si
        dos FILE_TIME, 0
        dos CLOSE
        mov bx, di
        dos FILE_TIME, 1
        dos CLOSE
        ret
.short: dos IOCTL, 0
        test dl, IS_DEVICE              ; which stops at a Ctrl-Z
        jnz .ended
        dos CLOSE
        mov dx, target
        dos DELETE
        complain "Insufficient disk space"
.transfer:
        push ds
        mov ds, [copy_buffer]
        xor dx, dx
        int 0x21
        pop ds
        jc file_error
        ret
.cut_at_end:
        save di, es
        mov es, [copy_buffer]
        xor di, di
        mov al, CTRL_Z
        repne scasb
        jne .whole
        dec di
        inc bp
.whole: mov cx, di
        restore di, es
        ret

; The command has been taken apart by now, so its room can hold one of the full paths.
refuse_same_file:
        test byte [match + found.attributes], DEVICE_ATTRIBUTE
        jnz .done
        mov si, source
        mov di, command
        dos TRUE_NAME
        mov si, target
        mov di, full_target
        dos TRUE_NAME
        jc file_error
        mov si, command
.next:  lodsb
        scasb
        jne .done
        test al, al
        jnz .next
        complain "File cannot be copied onto itself"
.done:  ret
