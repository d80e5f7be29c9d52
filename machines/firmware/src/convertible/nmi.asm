; INT 02h: finds what has raised the NMI.
;
; No second NMI comes until the last cause has been served. The routines for the causes run with
; interrupts off and may change any register but BP and DS. One that can come by surprise
; must not use the stopwatch, whose reading it may have interrupted.

nmi:
        enter_service
        call nmi_off
        test al, NMI_ENABLE
        jz service_return               ; it was on its way as the program disabled it
        mov ah, al
        in al, RTC_ADDRESS
        push ax
.again: in al, PORT_C
        mov si, nmi_causes
.cause: test al, [cs:si]
        jnz .serve
        add si, 3
        cmp si, nmi_causes_end
        jb .cause
        pop ax
        out RTC_ADDRESS, al
        mov al, ah
        out CLOCK_CONTROL, al
        jmp service_return
.serve: call [cs:si + 1]
        jmp .again

%macro nmi_cause 2
        db %1
        dw %2
%endmacro

nmi_causes:
        nmi_cause NMI_DISKETTE,      diskette_nmi
        nmi_cause NMI_CHANNEL_CHECK, channel_check_nmi
        nmi_cause NMI_CLOCK,         rtc_nmi
        nmi_cause NMI_KEY_CLEARED,   key_deliver
        nmi_cause NMI_KEY,           key_nmi
        nmi_cause NMI_SUSPEND,       suspend_nmi
nmi_causes_end:

; Holds back every NMI. AL = what to write to CLOCK_CONTROL afterwards.
nmi_off:
        in al, CLOCK_CONTROL
        push ax
        and al, ~NMI_ENABLE
        out CLOCK_CONTROL, al
        pop ax
        ret

; Holds back every NMI and interrupt until events_on or sleep. Keeps the arithmetic flags.
events_off:
        cli
        push ax
        mov al, CLOCK_RUNNING
        out CLOCK_CONTROL, al
        pop ax
        ret

events_on:
        push ax
        mov al, CLOCK_RUNNING | NMI_ENABLE
        out CLOCK_CONTROL, al
        pop ax
        sti
        ret

; Only power off and on, or Ctrl-Fn-Del, ends this.
channel_check_nmi:
        mov si, channel_check_icon
        call show_icon
        say LF, "I/O channel check", LF, "Turn the computer off and on, or press Ctrl-Fn-Del."
stop_for_good:
        cli
        mov al, 0xFF
        out PIC_MASK, al
        xor al, al
        out CLOCK_CONTROL, al
        jmp stop_for_good
