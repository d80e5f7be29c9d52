; WIREDOS.SYS, the kernel of the open DOS. The boot sector starts it with DL = the BIOS's drive.
;
; A function of INT 21h starts with DS = CS, ES = the caller's DS, the direction flag clear, BP
; pointing to a copy of the caller's registers, and the others as the caller had them. It need keep
; only BP. It gives results by changing that copy, and an error by jumping to `fail` from any depth.
; A subroutine may change AX, and keeps the other registers that its comment does not name.

cpu 8086
org 0

%include "dos/dos.inc"
%include "dos/bios.inc"
%include "dos/kernel/structures.inc"

; `wirewrap` fills in this header, so its layout is fixed.
        jmp near initialise
        db HEADER_FORMAT
version:         db 2, 10
startup_program: times 16 db 0          ; the name of a program to run before the shell
startup_tail:    db 0, CR
                 times TAIL_SIZE db 0

%include "dos/kernel/dispatch.asm"
%include "dos/kernel/errors.asm"
%include "dos/kernel/report.asm"
%include "dos/kernel/devices.asm"
%include "dos/kernel/requests.asm"
%include "dos/kernel/console.asm"
%include "dos/kernel/line.asm"
%include "dos/kernel/clock.asm"
%include "dos/kernel/sectors.asm"
%include "dos/kernel/buffers.asm"
%include "dos/kernel/drives.asm"
%include "dos/kernel/fat.asm"
%include "dos/kernel/names.asm"
%include "dos/kernel/entries.asm"
%include "dos/kernel/paths.asm"
%include "dos/kernel/directories.asm"
%include "dos/kernel/files.asm"
%include "dos/kernel/transfer.asm"
%include "dos/kernel/handles.asm"
%include "dos/kernel/ioctl.asm"
%include "dos/kernel/fcb.asm"
%include "dos/kernel/records.asm"
%include "dos/kernel/memory.asm"
%include "dos/kernel/process.asm"
%include "dos/kernel/exec.asm"
%include "dos/kernel/system.asm"
%include "dos/kernel/root.asm"
%include "dos/kernel/data.asm"
%include "dos/kernel/initialise.asm"
