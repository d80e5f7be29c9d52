; A DOS's STACKS feature wraps every hardware vector in code that an NMI must not interrupt, and the
; NMI's own among them. A machine whose NMIs are frequent has to take that one back.

NMI_VECTOR      equ 0x02 * 4
DISKETTE_VECTOR equ 0x0E * 4
AT_DISK_VECTOR  equ 0x76 * 4            ; of no use to a program on these machines

; DS = the vectors. Zero flag if the NMI's is wrapped, and then BX = the wrapper's segment.
nmi_is_wrapped:
        mov bx, [NMI_VECTOR + 2]
        cmp bx, ROM_SEGMENT
        je .no
        test bx, bx                     ; unused vectors are in segment 0 too
        jz .no
        cmp bx, [DISKETTE_VECTOR + 2]
        jne .done
        cmp bx, [AT_DISK_VECTOR + 2]
.done:  ret
.no:    test sp, sp
        ret
