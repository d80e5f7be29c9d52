package displays_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

const (
	origin = "0100:0000"
	// result is where a program leaves its answer, and done what it sets to 1 afterwards.
	result, done = 0x2000, 0x2010
	finish       = "mov byte [cs:0x1010], 1\njmp $\n"
)

// run starts a program on a machine whose firmware is waiting for a key.
func run(t *testing.T, m *machinetest.Machine, source string) {
	t.Helper()
	m.Poke(done, 0)
	m.Start(origin, machinetest.X86(t, "org 0\n"+source))
	m.UntilMemory(done, 1)
}

// eachFirmware calls test with a PCjr at each firmware's prompt.
func eachFirmware(t *testing.T, test func(*testing.T, *machinetest.Machine), options ...machinetest.Option) {
	t.Run("open", func(t *testing.T) {
		m := machinetest.New(t, "pcjr", options...)
		m.Until("Ready")
		test(t, m)
	})
	t.Run("ibm", func(t *testing.T) {
		m := machinetest.New(t, "pcjr",
			append(options, machinetest.Set("bios", testenv.Software(t, "pcjr-bios.rom")))...)
		m.Until("Bytes free")
		m.Run(sim.Second / 2)
		test(t, m)
	})
}

func TestTextIsReadInEveryMode(t *testing.T) {
	eachFirmware(t, func(t *testing.T, m *machinetest.Machine) {
		for _, mode := range []int{0, 1, 2, 3, 4, 5, 6, 8, 9, 10} {
			run(t, m, fmt.Sprintf(`
				mov ax, %d
				int 0x10
				mov si, text
			next:	cs lodsb
				mov ah, 0x0E
				mov bx, 3
				int 0x10
				cmp si, end
				jb next
				%s
			text:	db "Mode %[1]d: O0Il1_g", 0x82, 0xC5, 0xE3
			end:`, mode, finish))
			m.Expect(fmt.Sprintf("Mode %d: O0Il1_gé┼π", mode))
		}
	})
}

func TestLightPen(t *testing.T) {
	// ask lights the screen in a mode, then gives the firmware's answer: AH, DL and DH.
	const ask = `
		mov ax, %d
		int 0x10
		mov ax, 0xB800
		mov es, ax
		xor di, di
		mov ax, %d
		mov cx, 0x2000
		rep stosw
		mov ah, 4
		int 0x10
		mov cx, 8000
		loop $
		mov ah, 4
		int 0x10
		mov [cs:0x1000], ah
		mov [cs:0x1001], dx
		` + finish
	eachFirmware(t, func(t *testing.T, m *machinetest.Machine) {
		m.Control("pen.switch", 1)
		for _, c := range []struct {
			mode, fill, x, y int
			want             []byte
		}{
			{1, 0x7020, 10*16 + 8, 5*8 + 2, []byte{1, 10, 5}},
			{3, 0x7020, 70*8 + 4, 24*8 + 2, []byte{1, 70, 24}},
			{4, 0xFFFF, 20*16 + 8, 12*8 + 2, []byte{1, 20, 12}},
			{3, 0x0720, 70*8 + 4, 24*8 + 2, []byte{0}}, // nothing to see
		} {
			m.Control("pen.x", int64((32+c.x)<<16/704))
			m.Control("pen.y", int64((10+c.y)<<16/220))
			run(t, m, fmt.Sprintf(ask, c.mode, c.fill))
			if got := m.Peek(result, len(c.want)); !bytes.Equal(got, c.want) {
				t.Errorf("mode %d: got %v, want %v", c.mode, got, c.want)
			}
		}
	}, machinetest.Plug("light_pen=light-pen"))
}

// bars changes the border at every fourth line that it sees in the status register.
const bars = `
		cli
		mov dx, 0x3DA
	frame:	in al, dx
		test al, 8
		jz frame
		mov byte [cs:0x1010], 1
		mov bl, 0
	bar:	mov al, 2
		out dx, al
		mov al, bl
		out dx, al
		mov cx, 4
	shown:	in al, dx
		ror al, 1
		jnc shown
	hidden:	in al, dx
		ror al, 1
		jc hidden
		loop shown
		inc bx
		cmp bl, 16
		jb bar
		jmp frame`

func TestRasterBarsAreDrawnAndCannotBeNoticed(t *testing.T) {
	plain := machinetest.New(t, "pcjr", machinetest.Plug("light_pen=light-pen"))
	plain.Until("Ready")
	plain.Control("pen.y", 10000)
	run(t, plain, bars)
	drawn, sliced := plain.Twin(), plain.Twin()
	drawn.Session.Draw(true)
	sliced.Session.Draw(true)
	end := plain.Machine.Now() + 100*sim.Millisecond
	for sliced.Machine.Now() < end-sim.Millisecond {
		sliced.Run(777 * sim.Microsecond)
		sliced.Picture()
		sliced.Text()
		sliced.Hash()
	}
	for _, m := range []*machinetest.Machine{plain, drawn, sliced} {
		m.Run(end - m.Machine.Now())
	}
	if plain.Hash() != drawn.Hash() || plain.Hash() != sliced.Hash() {
		t.Error("drawing changed the machine's state")
	}
	picture := drawn.Picture()
	if !bytes.Equal(picture.Pix, sliced.Picture().Pix) {
		t.Error("watching changed the picture")
	}
	var colours []uint32
	for y := range picture.Rect.Dy() {
		c := picture.RGBAAt(0, y)
		colours = append(colours, uint32(c.R)<<16|uint32(c.G)<<8|uint32(c.B))
	}
	want := []uint32{0, 0xAA, 0xAA00, 0xAAAA, 0xAA0000, 0xAA00AA, 0xAA5500, 0xAAAAAA,
		0x555555, 0x5555FF, 0x55FF55, 0x55FFFF, 0xFF5555, 0xFF55FF, 0xFFFF55, 0xFFFFFF}
	if got := slices.Compact(colours); !slices.Equal(got, want) {
		t.Errorf("the border is %06X", got)
	}
}

func TestTheDemoRunsToItsEndWithMusic(t *testing.T) {
	m := machinetest.New(t, "pcjr", machinetest.Set("bios", testenv.Software(t, "pcjr-bios.rom")),
		machinetest.Media("a", testenv.Software(t, "demo.img")))
	m.Until("IBM PCjr detected")
	for part, at := range []sim.Time{50, 130, 220} {
		m.Run(at*sim.Second - m.Machine.Now())
		if sound := m.Sound(sim.Second); slices.Max(sound)-slices.Min(sound) < 2000 {
			t.Errorf("part %d is silent", part+1)
		}
	}
	m.Run(100 * sim.Second)
	m.Until("PVM RULEZ!")
}

func TestTheStatusRegisterInDisplayMemoryIsHarmless(t *testing.T) {
	m := machinetest.FromSource(t, `machine "loop" {
	  extends = "pcjr"
	  part "pcjr-gate-array" "vga" {
	    decode "shared" {
	      at       = "0x1C000-0x1C7FF"
	      access   = "read"
	      priority = 1
	    }
	  }
	}`)
	m.Run(sim.Second)
	run(t, m, `mov dx, 0x3DF
		mov al, 7
		out dx, al
		mov dx, 0x3DA
		mov cx, 4000
	poll:	in al, dx
		loop poll
		`+finish)
}

// BenchmarkPolling is one emulated second of a loop that reads the status register,
// beside one that reads a port where nothing answers.
func BenchmarkPolling(b *testing.B) {
	for _, port := range []int{0x3DA, 0x300} {
		b.Run(fmt.Sprintf("%X", port), func(b *testing.B) {
			m := machinetest.New(b, "pcjr")
			m.Until("Ready")
			m.Start(origin, machinetest.X86(b,
				fmt.Sprintf("mov dx, %d\npoll: in al, dx\ntest al, 0\njz poll", port)))
			for b.Loop() {
				m.Run(sim.Second)
			}
		})
	}
}

// BenchmarkRewriting is one emulated second of a guest that fills the screen without pause.
func BenchmarkRewriting(b *testing.B) {
	for _, work := range []string{"off", "drawn"} {
		b.Run(work, func(b *testing.B) {
			m := machinetest.New(b, "pcjr")
			m.Until("Ready")
			m.Start(origin, machinetest.X86(b,
				"mov ax, 0xB800\nmov es, ax\nnext: stosw\ninc ax\nand di, 0xFFF\njmp next"))
			m.Session.Draw(work == "drawn")
			for b.Loop() {
				m.Run(sim.Second)
			}
		})
	}
}
