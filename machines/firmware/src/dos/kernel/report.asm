; Progress codes, written to two spare ports as a self-test writes its own. A board's
; `program-port` part listens there; without one they go nowhere. An event's data comes before it.

REPORT_DATA       equ 0xE6
REPORT_EVENT      equ 0xE7

EVENT_STARTED     equ 1
EVENT_ENDED       equ 2
EVENT_FINISHED    equ 3                 ; the exit code, and how it ended
EVENT_TOO_BIG     equ 4                 ; words: the paragraphs needed, and those free
EVENT_NOT_LOADED  equ 5
EVENT_UNSUPPORTED equ 6                 ; the subfunction, the function, and the interrupt

%macro report 1
        mov al, %1
        out REPORT_EVENT, al
%endmacro

; Keeps AX.
report_word:
        out REPORT_DATA, al
        xchg al, ah
        out REPORT_DATA, al
        xchg al, ah
        ret

; Reports the call AX of INT 21h. Keeps AH.
report_unsupported:
        call report_word
        mov al, 0x21
.interrupt:
        out REPORT_DATA, al
        report EVENT_UNSUPPORTED
        ret

; INT 2Eh would hand a command to the resident shell.
shell_back_door:
        xor ax, ax
        call report_word
        mov al, 0x2E
        call report_unsupported.interrupt
        mov ax, BAD_FUNCTION
        iret
