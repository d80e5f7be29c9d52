; Function 4Bh: loads a COM or EXE file, and runs it unless AL says otherwise.

COM_STACK          equ 0x10             ; paragraphs, at least
PAGE_PARAGRAPHS    equ 512 / 16
CHUNK_PARAGRAPHS   equ 0x0FE0           ; whole sectors, in one read
FIXUPS_AT_ONCE     equ 16

struc exe
  .signature:   resw 1
  .last_page:   resw 1
  .pages:       resw 1
  .fixups:      resw 1
  .header:      resw 1                  ; this and the next two are in paragraphs
  .least:       resw 1
  .most:        resw 1
  .ss:          resw 1
  .sp:          resw 1
  .checksum:    resw 1
  .ip:          resw 1
  .cs:          resw 1
  .fixup_table: resw 1
endstruc

struc overlay
  .segment:     resw 1
  .relocation:  resw 1
endstruc

execute:
        cmp al, LOAD_ONLY
        jbe .known
        cmp al, LOAD_OVERLAY
        jne unsupported
.known: call open_program
        call launch_block
        cmp byte [bp + caller.al], LOAD_OVERLAY
        jne .process
        mov dx, [es:bx + overlay.relocation]
        mov ax, [es:bx + overlay.segment]
        jmp load_image

.process:
        xor ax, ax
        mov [new_environment], ax
        mov [new_psp], ax
        mov word [bp + caller.recovery], .failed
        call copy_environment
        call allocate_program
        mov dx, ax
        mov [load_segment], ax
        call load_image
        call create_process
        call initial_registers
        cmp byte [bp + caller.al], LOAD_ONLY
        jne start_program
        sub di, 2                       ; a debugger finds AX on the program's stack
        mov es, dx
        mov [es:di], ax
        call launch_block
        mov [es:bx + launch.stack], di
        mov [es:bx + launch.stack + 2], dx
        mov [es:bx + launch.entry], si
        mov [es:bx + launch.entry + 2], cx
        ret

.failed:
        push ax
        xor dx, dx
        mov ax, [new_environment]
        call .release
        mov ax, [new_psp]
        call .release
        pop ax
        jmp return_error
.release:
        test ax, ax
        jnz set_owner
        ret

; ES:BX = the caller's parameters.
launch_block:
        mov es, [bp + caller.es]
        mov bx, [bp + caller.bx]
        ret

; Opens the program as scratch_file, and fills in exe_header and image_size. A COM file is given
; the header of an EXE that would load in the same way.
open_program:
        call follow_caller
        call searches_widely
        jz file_not_found
        mov si, scratch_file
        mov byte [search_attributes], ANY_ENTRY
        call open_file
        test byte [si + file.flags], IS_DEVICE
        jnz file_not_found
        push ds
        pop es
        mov di, exe_header
        mov cx, exe_size
        call read_file
        jcxz .bad
        mov ax, [di + exe.signature]
        cmp ax, "MZ"
        je .exe
        cmp ax, "ZM"
        jne .com
.exe:   cmp cx, exe_size
        jb .com
        mov ax, PAGE_PARAGRAPHS
        mul word [di + exe.pages]
        jc .huge
        sub ax, [di + exe.header]
        jbe .bad
        mov [image_size], ax
        ret
.bad:   raise BAD_FORMAT
.huge:  mov word [image_size], 0xFFFF
        ret
.com:   mov cx, exe_size
        mov al, 0
        rep stosb
        mov word [exe_header + exe.least], COM_STACK
        dec word [exe_header + exe.most]
        mov ax, [si + file.size]
        cmp word [si + file.size + 2], 0
        jne .huge
        add ax, 15
        jc .huge
        mov cl, 4
        shr ax, cl
        mov [image_size], ax
        ret

; Copies the environment that the block at ES:BX names, and adds the program's path.
copy_environment:
        call spell_name
        mov dx, di
        sub dx, path - 5                ; with its zero, the count before it, and an empty list
        mov ax, [es:bx + launch.environment]
        test ax, ax
        jnz .measure
        mov es, [current_psp]
        mov ax, [es:psp.environment]
.measure:
        mov es, ax
        xor di, di
        test ax, ax
        jz .allocate
.look:  cmp word [es:di], 0
        je .allocate
        inc di
        jns .look
        raise BAD_ENVIRONMENT
.allocate:
        mov bx, dx
        lea bx, [bx + di + 15]
        mov cl, 4
        shr bx, cl
        call allocate
        jnc .copy
        raise NO_MEMORY
.copy:  mov [new_environment], ax
        mov cx, di
        push es
        pop ds
        mov es, ax
        xor si, si
        xor di, di
        rep movsb
        push cs
        pop ds
        xor ax, ax
        stosw
        inc ax
        stosw
        mov si, path
        jmp copy_text

; Allocates new_psp and sets new_top. AX = where the image goes.
allocate_program:
        mov bx, 0xFFFF
        call allocate
        mov [paragraphs_free], bx
        mov ax, [exe_header + exe.least]
        call .with_image
        mov [paragraphs_needed], ax
        mov dx, ax
        cmp ax, bx
        jbe .fits
        raise NO_MEMORY
.fits:  mov ax, [exe_header + exe.most]
        test ax, ax
        jz .take
        call .with_image
        cmp ax, dx
        jae .wanted
        mov ax, dx
.wanted:
        cmp ax, bx
        jae .take
        mov bx, ax
.take:  call allocate
        mov [new_psp], ax
        add bx, ax
        mov [new_top], bx
        add ax, PSP_PARAGRAPHS
        cmp word [exe_header + exe.most], 0
        jne .done
        mov ax, bx                      ; a program that wants nothing more is loaded high
        sub ax, [image_size]
.done:  ret
.with_image:
        add ax, [image_size]
        jc .all
        add ax, PSP_PARAGRAPHS
        jnc .done
.all:   mov ax, 0xFFFF
        ret

; Loads the image at segment AX, and adds DX to each segment in it.
load_image:
        mov si, scratch_file
        save ax, dx
        mov es, ax
        mov ax, 16
        mul word [exe_header + exe.header]
        mov [si + file.position], ax
        mov [si + file.position + 2], dx
        mov bx, [image_size]
.chunk: mov dx, CHUNK_PARAGRAPHS
        cmp dx, bx
        jbe .read
        mov dx, bx
.read:  mov ax, dx
        mov cl, 4
        shl ax, cl
        mov cx, ax
        xor di, di
        call read_file
        mov ax, es
        add ax, dx
        mov es, ax
        sub bx, dx
        jnz .chunk
        restore bx, dx

        mov ax, [exe_header + exe.fixup_table]
        mov [si + file.position], ax
        mov word [si + file.position + 2], 0
.batch: mov cx, [exe_header + exe.fixups]
        jcxz .done
        cmp cx, FIXUPS_AT_ONCE
        jbe .fetch
        mov cx, FIXUPS_AT_ONCE
.fetch: sub [exe_header + exe.fixups], cx
        push cx
        shl cx, 1
        shl cx, 1
        push cx
        push ds
        pop es
        mov di, path                    ; which is no longer needed
        call read_file
        pop ax
        cmp ax, cx
        jne open_program.bad
        pop cx
        push si
        mov si, di
.fix:   lodsw
        mov di, ax
        lodsw
        add ax, bx
        mov es, ax
        add [es:di], dx
        loop .fix
        pop si
        jmp .batch
.done:  ret

; Builds the new PSP, and makes it the current one.
create_process:
        les si, [bp + caller.stack]
        mov ax, [es:si + original.return]
        mov dx, [es:si + original.return + 2]
        mov cx, es
        mov es, [zero_segment]
        mov [es:EXIT_VECTOR], ax
        mov [es:EXIT_VECTOR + 2], dx
        mov es, [current_psp]           ; a handler of INT 24h may have called DOS since
        mov [es:psp.stack], si
        mov [es:psp.stack + 2], cx

        mov dx, [new_psp]
        mov ax, dx
        call set_owner
        mov ax, [new_environment]
        call set_owner
        mov si, [new_top]
        call child_psp
        mov ax, [new_environment]
        mov [es:psp.environment], ax
        mov word [transfer_address], psp.tail
        mov [transfer_address + 2], es
        mov di, psp.fcb1
        mov cx, psp_size - psp.fcb1
        mov al, 0
        rep stosb
        mov si, launch.fcb1
        mov di, psp.fcb1
        mov cl, 1 + NAME_SIZE
        call .copy
        mov si, launch.fcb2
        mov di, psp.fcb2
        mov cl, 1 + NAME_SIZE
        call .copy
        mov si, launch.tail
        mov di, psp.tail
        mov cl, TAIL_SIZE
.copy:  push ds
        mov ds, [bp + caller.es]
        add si, [bp + caller.bx]
        lds si, [si]
        rep movsb
        pop ds
        ret

; CX:SI = the entry point and DX:DI = the stack of process ES. AL and AH are FFh if its first and
; second FCB name no drive that there is.
initial_registers:
        mov dx, es
        mov cx, dx
        cmp word [exe_header + exe.signature], 0
        je .com
        mov cx, [load_segment]
        mov dx, cx
        add cx, [exe_header + exe.cs]
        add dx, [exe_header + exe.ss]
        mov si, [exe_header + exe.ip]
        mov di, [exe_header + exe.sp]
        jmp .drives
.com:   mov si, psp_size
        mov ax, [new_top]
        sub ax, dx
        xor di, di
        cmp ax, SEGMENT_LIMIT
        ja .return
        mov di, 16
        push dx
        mul di
        pop dx
        mov di, ax
.return:
        sub di, 2
        mov word [es:di], psp.exit
.drives:
        mov bl, [drive_count]
        cmp bl, [es:psp.fcb1]
        sbb al, al
        cmp bl, [es:psp.fcb2]
        sbb ah, ah
        ret

; Some programs count on the other registers being as DOS happens to leave them.
start_program:
        cli
        mov [entry_point], si
        mov [entry_point + 2], cx
        mov byte [in_dos], 0
        mov ss, dx
        mov sp, di
        mov dx, es
        mov bx, ax
        mov cx, 0x00FF
        mov bp, 0x091C
        cmp word [watched_psp], WATCH_NEXT
        mov ds, dx
        jne .go
        mov [cs:watched_psp], dx
        report EVENT_STARTED
        mov al, bl
.go:    sti
        jmp far [cs:entry_point]

WATCH_NEXT equ 1                        ; in watched_psp
