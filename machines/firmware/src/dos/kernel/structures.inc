; The kernel's own structures. Those that programs can find are laid out as in DOS 2.

HEADER_FORMAT equ 1
FILE_COUNT    equ 20
BUFFER_COUNT  equ 3
DISKETTES     equ 2
DRIVE_LIMIT   equ 4
PATH_LIMIT    equ 64                    ; of a current directory, with its final zero
CARRY_FLAG    equ 0x01
ZERO_FLAG     equ 0x40
USUAL_FLAGS   equ 0x0202

; The copy of the caller's registers on DOS's stack.
struc caller
  .ax:
  .al:         resb 1
  .ah:         resb 1
  .bx:         resw 1
  .cx:         resw 1
  .dx:
  .dl:         resb 1
  .dh:         resb 1
  .si:         resw 1
  .di:         resw 1
  .bp:         resw 1
  .ds:         resw 1
  .es:         resw 1
  .stack:      resd 1                   ; points to the originals
  .recovery:   resw 1                   ; where `fail` goes
endstruc

; The originals, on the caller's stack, where a handler of INT 24h expects them.
struc original
               resw 6
  .bp:         resw 1
               resw 2
  .return:     resd 1
  .flags:      resw 1
endstruc

%define ALL_REGISTERS es, ds, bp, di, si, dx, cx, bx, ax

; A drive parameter block.
struc drive
  .number:        resb 1
  .unit:          resb 1
  .sector_size:   resw 1
  .cluster_mask:  resb 1                ; sectors in a cluster, less one
  .cluster_shift: resb 1
  .fat:           resw 1                ; the first sector of each area
  .fats:          resb 1
  .root_entries:  resw 1
  .data:          resw 1
  .last_cluster:  resw 1
  .small_fat:     resb 1
  .root:          resw 1
  .device:        resd 1
  .media:         resb 1
  .unread:        resb 1                ; FFh if the disk's parameters must be read
  .next:          resd 1
  .directory:     resw 1                ; the current one's cluster; 0 is the root
  .path:          resb PATH_LIMIT
; The rest is ours.
  .fat_sectors:   resw 1
  .track_sectors: resw 1
  .heads:         resw 1
  .start:         resd 1
  .next_free:     resw 1
  .last_used:     resw 1                ; in ticks
  .bios:          resb 1
endstruc

; An open file. From .drive to .mark it has the shape of an FCB.
struc file
  .users:      resb 1
  .mode:       resb 1
  .attributes: resb 1
  .drive:      resb 1                   ; 1 is A
  .name:       resb NAME_SIZE
  .directory:  resw 1
  .keeps_time: resw 1                   ; not zero once a program has set the time
  .size:       resd 1
  .date:       resw 1
  .time:       resw 1
  .flags:      resb 1                   ; as IOCTL gives them
  .device:
  .first:      resw 1
  .cluster:    resw 1                   ; the one last used, or 0
  .index:      resw 1                   ; its place in the chain
  .mark:       resb 1                   ; OPENED, so that an FCB which is not does no harm
               resb 1
  .position:   resd 1
endstruc
OPENED equ 0xA5

struc buffer
  .next:       resw 1                   ; the one used before this
  .drive:      resw 1                   ; 0 if it is empty
  .sector:     resd 1
  .dirty:      resw 1
  .data:       resb SECTOR_SIZE
endstruc

struc device
  .next:       resd 1
  .attributes: resw 1
  .strategy:   resw 1
  .interrupt:  resw 1
  .name:       resb STEM_SIZE
; The rest is ours. Each routine takes BX = the device, and may change AX and DX. If it fails, it
; sets carry, with DH and DL as AH and DI are for INT 24h.
  .unit:       resw 1
  .peek:       resw 1                   ; zero flag if nothing waits, and otherwise AL
  .read:       resw 1
  .write:      resw 1
endstruc
CHARACTER_DEVICE equ 0x8000

%macro raise 1
        mov al, %1
        jmp fail
%endmacro
