package t100_test

import (
	"fmt"
	"testing"

	"wirewrap/runtime/internal/machinetest"
)

// These guests make the port accesses of the manual's sample routines, one for one, with
// its misprints corrected.

// Each wait starts with a read that is thrown away. A write ends by sending port 0Ah the
// 40h that the last wait left in A, which changes the address as it lets go of the strobe.
const videoRAMMacros = `
while	MACRO busy
	LOCAL poll
poll:	in a,(09h)
	and 40h
	IF busy
	jr nz,poll
	ELSE
	jr z,poll
	ENDIF
	ENDM
blank	MACRO
	in a,(09h)
	while 1
	ENDM
store	MACRO address, ninth, data
	put 01h, data
	di
	blank
	while 0
	put 00h, LOW address
	put 0Ah, address / 100h | ninth * 80h
	blank
	while 0
	out (0Ah),a
	ei
	ENDM
fetch	MACRO address, to
	di
	blank
	while 0
	put 00h, LOW address
	put 0Ah, address / 100h | 40h
	blank
	in a,(09h)
	and 80h
	ld (to),a
	in a,(02h)
	ld (to + 1),a
	ei
	ENDM
`

func TestVideoRAMRoutinesOfTheManual(t *testing.T) {
	for display, modes := range map[string][]int{"t100-color-display": {0, 1, 2, 3, 4, 5},
		"t100-lcd": {0, 1, 4}} {
		m := start(t, machinetest.Plug("display="+display))
		for _, mode := range modes {
			guest(t, m, fmt.Sprintf(videoRAMMacros+`
	ld a,%d
	call 4Ch
	store 3234h, 1, 0A5h
	store 3235h, 0, 5Ah
	fetch 3234h, result
	fetch 3235h, result + 2
	fetch 0034h, result + 4	; where the strobe was let go`, mode))
			expectMemory(t, m, result, 0x80, 0xA5, 0, 0x5A, 0, ' ')
		}
	}
}

// The manual's game selects one line and looks for these bits.
func TestKeyScanRoutineOfTheManual(t *testing.T) {
	program := machinetest.Z80(t, `
	org 8000h
again:	ld hl,9000h
	ld a,12h
	call scan
	ld a,14h
	call scan
	jr again
scan:	di
	out (30h),a
	ei
	in a,(31h)
	xor 0FFh
	ld b,a
	ld a,7Fh
	out (30h),a
	ld a,b
	or (hl)
	ld (hl),a
	inc hl
	ret`)
	m := start(t)
	for key, want := range map[string][]byte{"keypad-2": {0x04, 0}, "keypad-4": {0x10, 0},
		"keypad-6": {0x40, 0}, "keypad-8": {0, 0x01}, "a": {0, 0}} {
		m.Start("0x8000", program)
		m.Press(key)
		m.Run(100 * ms)
		expectMemory(t, m, result, want...)
		m.Poke(result, 0, 0)
	}
}
