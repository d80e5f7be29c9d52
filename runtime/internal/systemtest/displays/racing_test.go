package displays_test

import (
	"fmt"
	"hash/crc32"
	"slices"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// racer does things that bear on the picture and the sound, at random and without regard to the beam.
// It is given a video mode, the segment of its memory, and what to do to the board now and then.
const racer = `
		org 0
		mov ax, %d
		int 0x10
		mov ax, %#x
		mov es, ax
		mov bx, 1
		cld
	again:	mov ax, bx
		add bx, bx
		add bx, bx
		add bx, ax
		inc bx
		mov di, bx
		mov cl, 5
		ror di, cl
		and di, 0x3FFF
		mov al, bh
		test bh, 0xC0
		jnz store
		test bh, 0x20
		jz poll
		test bh, 0x18
		jnz fill
		test bh, 0x06
		jnz call_out
		%s
		jmp again
	store:	add [es:di], ax
		jmp again
	fill:	rep stosb
		jmp again
	call_out: push bx
		pop bx
		jmp again
	poll:	mov cx, 20
	.more:	in al, 0x62
		loop .more
		mov dx, 0x3DA
		in al, dx
		jmp again
`

// These change the tone, and flip between two pages or change the colours.
const (
	pcjrBoard = `
		in al, 0x61
		or al, 0x60
		out 0x61, al
		mov ax, di
		out 0xC0, al
		mov dx, 0x3DF
		and al, 1
		or al, %#x
		out dx, al`
	colourAdapter = `
		mov dx, 0x3D9
		mov ax, di
		out dx, al`
)

// A machine whose every step is watched runs no instruction ahead of the beam or of the sound.
func TestRacingTheBeamGivesTheSameFramesWithAndWithoutShortCuts(t *testing.T) {
	for _, c := range []struct {
		machine       string
		mode, segment int
		board         string
		options       []machinetest.Option
	}{
		{"pcjr", 1, 0xB800, fmt.Sprintf(pcjrBoard, 0x3E), nil},
		{"pcjr", 4, 0x1C00, fmt.Sprintf(pcjrBoard, 0x7E), nil},
		{"pcjr", 9, 0x1A00, fmt.Sprintf(pcjrBoard, 0xF6), nil},
		{"xt", 4, 0xB800, colourAdapter, []machinetest.Option{machinetest.Set("refresh", "false")}},
		{"xt", 3, 0xB800, colourAdapter, []machinetest.Option{machinetest.Set("color.snow", "true")}},
	} {
		t.Run(fmt.Sprint(c.machine, "/", c.mode), func(t *testing.T) {
			m := machinetest.New(t, c.machine, c.options...)
			m.Until("Ready")
			m.Start(origin, machinetest.X86(t, fmt.Sprintf(racer, c.mode, c.segment, c.board)))
			m.Run(sim.Second / 2)
			watched := m.Twin()
			watched.Machine.OnStep(func(string, int64) bool { return false })

			frames, samples := present(m)
			wantFrames, wantSamples := present(watched)
			if !slices.Equal(frames, wantFrames) || !slices.Equal(samples, wantSamples) {
				t.Errorf("the frames are %x, want %x; the same samples: %v", frames, wantFrames,
					slices.Equal(samples, wantSamples))
			}
			if m.Hash() != watched.Hash() {
				t.Error("the states differ")
			}
			if different := len(slices.Compact(frames)); different < 10 {
				t.Errorf("only %d frames differ from the one before", different)
			}
		})
	}
}

// present returns a checksum of each of the next frames, and the sound.
func present(m *machinetest.Machine) (frames []uint32, samples []int16) {
	m.Session.Draw(true)
	defer m.Session.Listen(func(more []int16) { samples = append(samples, more...) })()
	for range 20 {
		m.Run(sim.Second / 60)
		frames = append(frames, crc32.ChecksumIEEE(m.Picture().Pix))
	}
	return frames, samples
}
