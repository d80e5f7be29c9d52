; Conventions of the firmware.
;
; A service starts with enter_service and leaves through service_return. In between, DS is the
; BIOS data area, the direction flag is clear, BP points to the caller's registers, and every other
; register is free. A subroutine keeps the registers that its comment does not name; the functions
; in a service's dispatch table need keep only BP.

struc caller
  .es:    resw 1
  .ds:    resw 1
  .di:    resw 1
  .si:    resw 1
  .bp:    resw 1
  .dx:
  .dl:    resb 1
  .dh:    resb 1
  .cx:
  .cl:    resb 1
  .ch:    resb 1
  .bx:
  .bl:    resb 1
  .bh:    resb 1
  .ax:
  .al:    resb 1
  .ah:    resb 1
  .ip:    resw 1
  .cs:    resw 1
  .flags: resw 1
endstruc

CARRY_FLAG     equ 0x0001
ZERO_FLAG      equ 0x0040
INTERRUPT_FLAG equ 0x0200
DIRECTION_FLAG equ 0x0400

; save and restore take the same list of registers.
%macro save 1-*
  %rep %0
        push %1
    %rotate 1
  %endrep
%endmacro

%macro restore 1-*
  %rep %0
    %rotate -1
        pop %1
  %endrep
%endmacro

%macro enter_service 0
        save ax, bx, cx, dx, bp, si, di, ds, es
        mov bp, sp
        mov ds, [cs:bios_data_segment]
        cld
%endmacro

; Makes the service return with interrupts on, whatever its caller had.
%macro return_with_interrupts 0
        or byte [bp + caller.flags + 1], INTERRUPT_FLAG >> 8
%endmacro

; A line of the table `machine_vectors`: a vector and its offset in the ROM.
%macro vector 2
        db %1
        dw %2
%endmacro

; Prints its arguments.
%macro say 1+
        call print_inline
        db %1, 0
%endmacro

; Pads the image up to an offset that programs rely on.
%macro fixed_at 1
        times %1 - ($ - $$) db 0xFF
%endmacro

; A customary entry point and the routine behind it.
%macro entry_point 2
        fixed_at %1
%2_entry:
        jmp near %2
%endmacro

; A monitor command: its name, its routine, its arguments and what it does.
%macro command 4
        db %%next - $
        dw %2
        db %1, 0, %3, 0, %4, 0
%%next:
%endmacro
