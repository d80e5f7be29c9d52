package firmware_test

import (
	"fmt"
	"image/color"
	"strings"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

func (g *guest) video(in registers) registers {
	g.t.Helper()
	return g.call(0x10, in)
}

func (g *guest) teletype(text string) {
	g.t.Helper()
	for _, c := range []byte(text) {
		g.video(registers{AX: 0x0E00 | uint16(c), BX: 3})
	}
}

func (g *guest) wantRows(first int, want ...string) {
	g.t.Helper()
	g.Run(40 * sim.Millisecond)
	rows := append(strings.Split(g.Text(), "\n"), make([]string, 25)...)
	for i, row := range want {
		if got := strings.TrimRight(rows[first+i], " "); got != row {
			g.t.Errorf("row %d is %q, want %q", first+i, got, row)
		}
	}
}

// dot returns the colour at a place in the 640 by 200 picture, inside its border.
func (g *guest) dot(x, y int) color.RGBA {
	g.Run(40 * sim.Millisecond)
	picture := g.Picture()
	size := picture.Bounds().Size()
	return picture.RGBAAt((size.X-640)/2+x, (size.Y-200)/2+y)
}

func TestEveryModeTypesScrollsAndReadsBack(t *testing.T) {
	columns := map[uint16]uint16{0: 40, 1: 40, 2: 80, 3: 80, 4: 40, 5: 40, 6: 80, 8: 20, 9: 40, 10: 80}
	for mode, width := range columns {
		t.Run(fmt.Sprint(mode), func(t *testing.T) {
			g := ready(t, "pcjr")
			g.video(registers{AX: mode})
			g.wantWord("mode and columns", g.video(registers{AX: 0x0F00}).AX, width<<8|mode)

			g.video(registers{AX: 0x0200, DX: 24<<8 | (width - 2)})
			g.teletype("abx\bc\x82\r\nd")
			g.wantRows(22, strings.Repeat(" ", int(width)-2)+"ab", "cé", "d")
			g.wantWord("cursor", g.video(registers{AX: 0x0300}).DX, 24<<8|1)

			g.video(registers{AX: 0x0200, DX: 23<<8 | 1})
			g.wantWord("character", g.video(registers{AX: 0x0800}).AX&0xFF, 0x82)

			g.video(registers{AX: 0x0701, CX: 22 << 8, DX: 24 << 8, BX: 0})
			g.wantRows(23, " é", "c")
			g.video(registers{AX: 0x0600, DX: 24<<8 | (width - 1)})
			g.wantRows(22, "", "", "")
		})
	}
}

// The addresses follow the manual's storage maps, for the dot in column 13 of scan line 7.
func TestDotsLieWhereTheManualPutsThem(t *testing.T) {
	g := ready(t, "pcjr")
	for _, c := range []struct {
		mode, colour uint16
		address      uint32
		bytes        []byte
	}{
		{4, 2, 0x1C000 + 0x2000 + 3*80 + 3, []byte{0x20}},
		{6, 1, 0x1C000 + 0x2000 + 3*80 + 1, []byte{0x04}},
		{8, 9, 0x1C000 + 0x2000 + 3*80 + 6, []byte{0x09}},
		{9, 12, 0x18000 + 0x6000 + 160 + 6, []byte{0x0C}},
		{10, 2, 0x18000 + 0x6000 + 160 + 2, []byte{0x00, 0x04}},
	} {
		g.video(registers{AX: c.mode})
		g.video(registers{AX: 0x0C00 | c.colour, CX: 13, DX: 7})
		g.wantMemory(c.address, c.bytes...)
		g.video(registers{AX: 0x0C01, CX: 12, DX: 7})
		g.wantWord("dot", g.video(registers{AX: 0x0D00, CX: 13, DX: 7}).AX&0xFF, c.colour)
		g.video(registers{AX: 0x0C81, CX: 13, DX: 7})
		g.wantWord("inverted dot", g.video(registers{AX: 0x0D00, CX: 13, DX: 7}).AX&0xFF, c.colour^1)
	}
}

func TestTextPagesAndPageRegisters(t *testing.T) {
	g := ready(t, "pcjr")
	g.video(registers{AX: 3})
	g.video(registers{AX: 0x0900 | 'x', BX: 0x021E, CX: 3})
	g.wantMemory(0xBA000, 'x', 0x1E, 'x', 0x1E, 'x', 0x1E, ' ', 0x0F)
	g.wantRows(0, "")
	g.video(registers{AX: 0x0502})
	g.wantRows(0, "xxx")

	g.wantWord("pages", g.video(registers{AX: 0x0580}).BX, 0x0707)
	g.wantWord("pages", g.video(registers{AX: 0x0581, BX: 2}).BX, 0x0702)
	g.video(registers{AX: 0x0900 | 'y', BX: 0x0207, CX: 1})
	g.wantMemory(0x0A000, 'y', 0x07)
	g.wantRows(0, "xxx")
	g.wantWord("pages", g.video(registers{AX: 0x0582, BX: 0x0200}).BX, 0x0202)
	g.wantRows(0, "y")
}

func TestPaletteAndBorder(t *testing.T) {
	blue, green := color.RGBA{0, 0, 0xAA, 0xFF}, color.RGBA{0, 0xAA, 0, 0xFF}
	cyan, red := color.RGBA{0, 0xAA, 0xAA, 0xFF}, color.RGBA{0xAA, 0, 0, 0xFF}
	g := ready(t, "pcjr")
	g.video(registers{AX: 4})
	g.video(registers{AX: 0x0C01, CX: 50, DX: 50})
	g.Poke(buffer, append([]byte{2, 1}, append(make([]byte, 14), 3)...)...)
	for _, step := range []struct {
		call                    registers
		dot, background, border color.RGBA
	}{
		{registers{AX: 0x0B00, BX: 0x0001}, cyan, blue, blue},
		{registers{AX: 0x0B00, BX: 0x0100}, green, blue, blue},
		{registers{AX: 0x1000, BX: 0x0401}, red, blue, blue},
		{registers{AX: 0x1001, BX: 0x0200}, red, blue, green},
		{registers{AX: 0x1002, DX: buffer - callerBase}, blue, green, cyan},
	} {
		g.video(step.call)
		got := [3]color.RGBA{g.dot(100, 50), g.dot(200, 50), g.dot(-4, 50)}
		if want := [3]color.RGBA{step.dot, step.background, step.border}; got != want {
			t.Errorf("after %04X: dot, background and border are %v, want %v", step.call, got, want)
		}
	}
}

func TestEntryModelKeepsToLowBandwidthModes(t *testing.T) {
	g := ready(t, "pcjr-64k")
	for _, c := range [][2]uint16{{3, 0x2800}, {8, 0x1408}, {9, 0x2800}} {
		g.video(registers{AX: c[0]})
		g.wantWord("mode and columns", g.video(registers{AX: 0x0F00}).AX, c[1])
	}
}

func TestLightPenFindsTheCharacterUnderIt(t *testing.T) {
	g := ready(t, "pcjr", machinetest.Plug("light_pen=light-pen"))
	for mode, columns := range map[uint16]int{1: 40, 3: 80, 4: 40, 6: 80} {
		g.video(registers{AX: mode})
		g.video(registers{AX: 0x0600, BX: 0x7F00, DX: 24<<8 | uint16(columns-1)})
		size := g.Picture().Bounds().Size()
		const x, y = 323, 100
		g.Control("pen.x", int64(((size.X-640)/2+x)*65535/size.X))
		g.Control("pen.y", int64((2*((size.Y-200)/2+y)+1)*65535/(2*size.Y)))
		g.Control("pen.switch", 0)
		g.wantWord("released", g.video(registers{AX: 0x0400}).AX>>8, 0)
		g.Control("pen.switch", 1)
		g.Run(40 * sim.Millisecond)
		got := g.video(registers{AX: 0x0400})
		g.wantWord("pressed", got.AX>>8, 1)
		g.wantWord(fmt.Sprintf("mode %d row and column", mode), got.DX, uint16(y/8<<8|x*columns/640))
	}
}
