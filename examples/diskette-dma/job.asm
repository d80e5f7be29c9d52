; Reads tracks 1 to 8 and computes on each. With no DMA controller it calls the BIOS, then
; computes. With one, it computes on each track while the next arrives.

        cpu     8086
        org     0x2000

WORK            equ     0x1000          ; the scenario's: passes over each track,
STARTED         equ     0x1001          ; set once the motor is up to speed,
CHECKSUM        equ     0x1002          ; and the result
INHIBIT         equ     0x1004          ; 10h keeps bus masters off the bus
DISK_TABLE      equ     0x1E * 4
MOTOR_TICKS     equ     0x440

TRACKS          equ     8
SECTORS         equ     8
TRACK_BYTES     equ     SECTORS * 512
BUFFER          equ     0x4000          ; two tracks, used in turn

DMA_ADDRESS     equ     0x00
DMA_COUNT       equ     0x01
DMA_MASK        equ     0x0A
DMA_MODE        equ     0x0B
DMA_CLEAR       equ     0x0D
NMI_PORT        equ     0xA0
NMI_ENABLE      equ     0x80
FDC_STATUS      equ     0xF4
FDC_DATA        equ     0xF5
ST0_SEEK_END    equ     0x20
ST1_OVERRUN     equ     0x10
END_OF_CYLINDER equ     0x80

%macro fdc 1-*                          ; sends a command
  %rep %0
        mov     ah, %1
        call    fdc_send
    %rotate 1
  %endrep
%endmacro

        cld
        sti
        xor     ax, ax
        mov     ds, ax
        mov     es, ax
        mov     [CHECKSUM], ax
        mov     word [DISK_TABLE], timings
        mov     [DISK_TABLE + 2], ax
        xor     dx, dx
        int     0x13                    ; a reset, which takes the new timings
        xor     ch, ch
        mov     bx, BUFFER
        call    bios_read               ; starts the motor
        mov     byte [STARTED], 1

        out     DMA_CLEAR, al
        xor     al, al
        out     DMA_ADDRESS, al
        out     DMA_ADDRESS, al
        in      al, DMA_ADDRESS
        test    al, al
        jz      with_dma

without_dma:
        inc     ch
        call    bios_read
        call    compute
        cmp     ch, TRACKS
        jb      without_dma
        jmp     done

with_dma:
        mov     al, [INHIBIT]
        or      al, NMI_ENABLE
        out     NMI_PORT, al
        fdc     0x03, 0xDF, 0x02        ; specify: DMA
        call    begin_track
.next:  call    end_track
        cmp     ch, TRACKS
        je      .last
        xor     bx, TRACK_BYTES
        call    begin_track
        xor     bx, TRACK_BYTES
        call    compute
        xor     bx, TRACK_BYTES
        jmp     .next
.last:  call    compute

done:   mov     si, tracks_read
report: lodsb
        mov     ah, 0x0E
        int     0x10
        cmp     al, 10
        jne     report
.idle:  hlt
        jmp     .idle

; The BIOS's own table steps and settles so slowly that every track would cost an extra turn.
timings: db     0xDF, 0x03, 37, 2, SECTORS, 0x2A, 0xFF, 0x50, 0xF6, 21, 4

; Reads track CH to BX.
bios_read:
        mov     ax, 0x0200 + SECTORS
        mov     cl, 1
        xor     dx, dx
        int     0x13
        mov     si, read_error
        jc      report
        ret

; Seeks to the next track, CH, and starts it on its way to BX.
begin_track:
        inc     ch
        mov     byte [MOTOR_TICKS], 0xFF
        fdc     0x0F, 0, ch
.seek:  fdc     0x08
        call    fdc_result
        test    byte [result], ST0_SEEK_END
        jz      .seek
        push    cx
        mov     cx, 2400                ; the head's settling time, as the BIOS allows it
        loop    $
        pop     cx

        out     DMA_CLEAR, al
        mov     ax, bx
        out     DMA_ADDRESS, al
        mov     al, ah
        out     DMA_ADDRESS, al
        mov     ax, TRACK_BYTES - 1
        out     DMA_COUNT, al
        mov     al, ah
        out     DMA_COUNT, al
        mov     al, 0x44                ; channel 0, a byte at a time, to memory
        out     DMA_MODE, al
        xor     al, al
        out     DMA_MASK, al
        fdc     0x46, 0, ch, 0, 1, 2, SECTORS, 0x2A, 0xFF
        ret

; The channel has no line for terminal count, so a good read ends by running off the track.
end_track:
        call    fdc_result
        mov     si, overrun
        test    byte [result + 1], ST1_OVERRUN
        jnz     .failed
        mov     si, read_error
        cmp     byte [result + 1], END_OF_CYLINDER
        jne     .failed
        ret
.failed:
        jmp     report

; Folds the track at BX into the checksum, WORK times.
compute:
        push    cx
        mov     dx, [CHECKSUM]
        mov     al, [WORK]
        cbw
        xchg    ax, di
.pass:  dec     di
        js      .done
        mov     si, bx
        mov     cx, TRACK_BYTES
.byte:  lodsb
        xor     dl, al
        rol     dx, 1
        add     dx, cx
        loop    .byte
        jmp     .pass
.done:  mov     [CHECKSUM], dx
        pop     cx
        ret

fdc_send:
        in      al, FDC_STATUS
        test    al, al
        jns     fdc_send
        mov     al, ah
        out     FDC_DATA, al
        ret

fdc_result:
        mov     di, result
.poll:  in      al, FDC_STATUS
        shl     al, 1
        jnc     .poll
        jns     .done
        in      al, FDC_DATA
        stosb
        jmp     .poll
.done:  ret

tracks_read:    db      "Tracks read", 13, 10
overrun:        db      "Overrun", 13, 10
read_error:     db      "Read error", 13, 10
result:
