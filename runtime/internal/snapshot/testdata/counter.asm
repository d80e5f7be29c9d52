; A hundred times a second, counts at 500h and adds the dial to the word at 502h.
        cpu     8086
        org     0xFF00

start:  xor     ax, ax
        mov     ds, ax
        mov     ss, ax
        mov     sp, 0x1000
        mov     [0x500], ax
        mov     [0x502], ax
        mov     word [8 * 4], tick
        mov     word [8 * 4 + 2], 0xF000
        mov     al, 0x34                ; timer 0: a rate generator
        out     0x43, al
        mov     ax, 10000
        out     0x40, al
        mov     al, ah
        out     0x40, al
        mov     al, 0x13                ; edge-triggered, single
        out     0x20, al
        mov     al, 8
        out     0x21, al
        mov     al, 3                   ; 8086 mode, automatic end of interrupt
        out     0x21, al
        sti
idle:   hlt
        jmp     idle

tick:   inc     word [0x500]
        in      al, 0x60
        mov     ah, 0
        add     [0x502], ax
        iret

        times   0xF0 - ($ - $$) db 0xFF
        jmp     0xF000:start
        times   0x100 - ($ - $$) db 0xFF
