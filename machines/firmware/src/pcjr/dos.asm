; Living with a DOS that does not know this machine, such as FreeDOS.

KEY_VECTOR equ 0x09 * 4

; Whichever of these a DOS calls first, as it loads its shell or polls the keyboard, mends the vectors.
diskette_call:
        call accommodate_dos
        jmp diskette_service

keyboard_call:
        call accommodate_dos
        jmp keyboard_service

; Takes INT 02h back from STACKS, and INT 09h, which here runs inside the NMI. Keeps every register.
accommodate_dos:
        save bx, ds
        mov ds, [cs:vector_segment]
        call nmi_is_wrapped
        jne .done
        push ax
        xor al, al
        out NMI_PORT, al
        mov word [NMI_VECTOR], pcjr_nmi
        mov [NMI_VECTOR + 2], cs
        cmp bx, [KEY_VECTOR + 2]
        jne .resume
        mov word [KEY_VECTOR], pcjr_key_interrupt
        mov [KEY_VECTOR + 2], cs
.resume:
        mov al, NMI_ENABLE
        out NMI_PORT, al
        pop ax
.done:  restore bx, ds
        ret
