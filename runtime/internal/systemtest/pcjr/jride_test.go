package pcjr_test

import (
	"bytes"
	"testing"

	"wirewrap/internal/format/fixeddisk"
	"wirewrap/runtime/internal/machinetest"
)

// The guest writes two sectors through the ROM, and reads the second back by the card's own
// addresses: the command block at 3C00h, the control block at 3C08h and the window at 3A00h.
func TestJrIDEMovesSectorsThroughItsWindow(t *testing.T) {
	blank := make([]byte, fixeddisk.Geometry{Cylinders: 306, Heads: 4, Sectors: 17}.Bytes())
	m := machinetest.New(t, "pcjr", machinetest.File("c.img", blank),
		machinetest.Plug("diskette="), machinetest.Plug("sidecar=pcjr-jride,image=c.img"))
	m.Until("Ready")
	data := make([]byte, 1024)
	for i := range data {
		data[i] = byte(i + i/256)
	}
	m.Poke(0xB0000, data...)
	m.Start("2000:0000", machinetest.X86(t, `
	mov ax, 0B000h
	mov es, ax
	xor bx, bx
	mov ax, 0302h
	mov cx, 2
	mov dx, 80h
	int 13h
	mov ax, 0C000h
	mov ds, ax
	mov word [3C02h], 0201h	; one sector, at LBA 2
	mov word [3C04h], 0
	mov word [3C06h], 20E0h	; READ SECTORS
busy:	cmp byte [3C0Eh], 58h
	jne busy
	mov si, 3A00h
	mov di, 400h
	mov cx, 256
	cld
	rep movsw
	mov al, [3C07h]
	mov [3FFFh], al
	jmp $
`))
	m.UntilMemory(0xC3FFF, 0x50)
	if !bytes.Equal(m.Image("c").Data[512:1536], data) {
		t.Error("the disk does not hold what was written")
	}
	if got := m.Peek(0xB0400, 512); !bytes.Equal(got, data[512:]) {
		t.Errorf("read % X", got[:8])
	}
}
