; The kernel's variables, and the start of the arena.

%define SEGMENT_OF(label) (KERNEL_SEGMENT + (label - $$) / 16)

%macro zeros 2
%1:     times %2 db 0
%endmacro

; What function 52h points to.
arena:             dw SEGMENT_OF(root_environment) - 1
list_of_lists:     dw drives, KERNEL_SEGMENT
                   dw file_table, KERNEL_SEGMENT
                   dw nul_device, KERNEL_SEGMENT ; there is no CLOCK$
                   dw con_device, KERNEL_SEGMENT
drive_count:       db DISKETTES
                   dw SECTOR_SIZE
                   dw -1, -1                     ; the buffers are not in DOS's form
nul_device:        device_header con_device, CHARACTER_DEVICE | IS_NUL, "NUL     ", 0, \
                           nothing_waits, read_nothing, write_nothing

; Programs look for the flag of a critical error after InDOS in DOS 2, and before it in DOS 3.
in_error_of_dos_3: db 0
in_dos:            db 0
in_error:          db 0

kernel_segment:    dw KERNEL_SEGMENT
zero_segment:      dw 0
entry_stack:       dd 0
error_sp:          dw 0
break_sp:          dw 0
last_error:        db 0
disk_error:        dw 0
break_checking:    db 0
verifying:         db 0
strategy:          db FIRST_FIT
option_character:  db '/'
boot_drive:        db 0
current_drive:     db 0
year:              dw FIRST_YEAR
day_and_month:     db 1, 1

; Processes.
current_psp:       dw SEGMENT_OF(root_psp)
watched_psp:       dw 0                 ; of the program that the host named
transfer_address:  dw psp.tail, SEGMENT_OF(root_psp)
exit_code:         dw 0
ending:            db ENDED_NORMALLY
image_size:        dw 0
load_segment:      dw 0
new_environment:   dw 0
new_psp:           dw 0
new_top:           dw 0
paragraphs_needed: dw 0
paragraphs_free:   dw 0
entry_point:       dd 0
zeros exe_header, exe_size

; The console.
pending_key:       db 0
column:            db 0
output_count:      db 0
request:           dd 0
typed_next:        dw 0

; Searches and transfers.
in_use:            dw drives
search_directory:  dw 0
search_index:      dw 0
search_attributes: db 0
last_in_directory: dw 0
is_extended:       db 0
temporary_number:  dw 0
path_end:          dw 0
operation:         dw 0
remaining:         dw 0
memory_offset:     dw 0
run_length:        dw 0
zeros search_name, NAME_SIZE
zeros held_entry, entry_size
zeros path, 2 + PATH_LIMIT + 2 * 13
zeros scratch_file, file_size
zeros drives, DRIVE_LIMIT * drive_size

%macro standard_file_entry 4
        istruc file
          at file.users,  db %1
          at file.mode,   db FOR_BOTH
          at file.name,   db %2
          at file.flags,  db IS_DEVICE | NOT_AT_END | %3
          at file.device, dw %4
        iend
%endmacro

file_table:        dw -1, -1, FILE_COUNT
files:             standard_file_entry 1, "AUX        ", 0, aux_device
console_file:      standard_file_entry 3, "CON        ", CONSOLE_BITS, con_device
                   standard_file_entry 1, "PRN        ", 0, prn_device
                   times (FILE_COUNT - 3) * file_size db 0

newest_buffer:     dw buffers
buffers:
%rep BUFFER_COUNT - 1
                   dw $ + buffer_size
                   times buffer_size - 2 db 0
%endrep
                   times buffer_size db 0

; Each has room for a BIOS call, a timer tick and a keystroke's NMI on top of DOS's own use.
                   align 2, db 0
                   times 256 db 0
error_stack:       times 384 db 0
console_stack:     times 384 db 0
disk_stack:

%macro block_header 2
        align 16, db 0
        istruc mcb
          at mcb.mark,  db MORE_BLOCKS
          at mcb.owner, dw SEGMENT_OF(root_psp)
          at mcb.size,  dw (%2 - %1) / 16
        iend
%endmacro

        block_header root_environment, root_environment_end
root_environment:  db "PATH=", 0, "COMSPEC="
shell_path:        db "A:\COMMAND.COM", 0, 0
                   align 16, db 0
root_environment_end:

; The first process has no use for a command tail, so its PSP ends before that.
        block_header root_psp, free_arena
root_psp:
        istruc psp
          at psp.exit,         dw INT_20H
          at psp.parent,       dw SEGMENT_OF(root_psp)
          at psp.handles,      db 1, 1, 1, 0, 2
                               times HANDLES - 5 db CLOSED
          at psp.environment,  dw SEGMENT_OF(root_environment)
          at psp.handle_count, dw HANDLES
          at psp.handle_table, dw psp.handles, SEGMENT_OF(root_psp)
        iend
free_arena equ root_psp + psp.tail
