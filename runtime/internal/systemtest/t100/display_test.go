package t100_test

import (
	"fmt"
	"image"
	"strings"
	"testing"

	"wirewrap/runtime/internal/machinetest"
)

// picture reads a screenshot by the machine's own dots.
type picture struct {
	*image.RGBA
	left, top, dot int
}

// dots returns a letter for the colour of each of some dots: black is '.', and then come
// blue, red, magenta, green, cyan, yellow and white.
func (p picture) dots(x, y, count int) (colours string) {
	for i := range count {
		c := p.RGBAAt(p.left+(x+i)*p.dot, p.top+y)
		colours += string(".brmgcyw"[c.G>>7<<2|c.R>>7<<1|c.B>>7])
	}
	return colours
}

// show sets a mode, stores cells by address, and puts the cursor out of the way.
func show(t *testing.T, m *machinetest.Machine, mode int, cells map[int]int, more string) {
	source := fmt.Sprintf("ld a,%d\n call 4Ch\n put 10h, 10\n put 11h, 20h\n", mode)
	for address, cell := range cells {
		source += fmt.Sprintf(" ld hl,%d\n ld a,%d\n call 4Fh\n", address|cell>>8<<15, cell&0xFF)
	}
	guest(t, m, source+more)
}

const (
	plane     = 0x800
	leftBlock = 0xDD // the font's left half block
)

func TestEachModeOnTheColourDisplay(t *testing.T) {
	for _, c := range []struct {
		name      string
		mode      int
		modeBits  int
		cells     map[int]int
		firstRows []string // cells 1 to 3
	}{
		{"TEXT", 0, 0x00, map[int]int{0: 0xFA, 1: leftBlock, 2: 0xFC, 3: 0x100 | leftBlock, plane + 1: 0},
			[]string{"rrrrbbbb bbbbbbbb bbbbgggg", "rrrrbbbb bbbbbbbb bbbbgggg"}},
		{"GRAPHICS", 2, 0x40, map[int]int{1: 0x124, 2: leftBlock, 3: 0x1FA, plane + 1: 0x177,
			2*plane + 1: 0x160},
			[]string{"rrrrgggg wwwwbbbb wwwwrrrr", "rrrrgggg wwwwbbbb wwwwrrrr",
				"yyyy.... bbbbbbbb bbbbbbbb"}},
		{"HIGH RES", 4, 0x80, map[int]int{1: 0x1A1, 2: 0xFB, 3: 0x1F9, plane: 0xFD,
			plane + 1: leftBlock, plane + 3: 0x180},
			[]string{"wbwbbbbw bbbbbbbb mmmmmbbm", "ccccbbbb bbbbbbbb cbbbbbbb"}},
		{"both mode bits", 4, 0xC0, map[int]int{1: 0x1A1, plane + 1: 0x10F},
			[]string{"wbwbbbbw bbbbbbbb bbbbbbbb", "bbbbwwww bbbbbbbb bbbbbbbb"}},
	} {
		for wide, layout := range []picture{{left: 64, top: 10, dot: 2}, {left: 32, top: 10, dot: 1}} {
			m := start(t)
			show(t, m, c.mode+wide, c.cells, fmt.Sprintf(" put 08h, %d", c.modeBits|wide<<5|1))
			layout.RGBA = m.Picture()
			for y, want := range c.firstRows {
				if got := layout.dots(0, y, 24); got != strings.ReplaceAll(want, " ", "") {
					t.Errorf("%s, wide %d, line %d: %s, want %s", c.name, wide, y, got, want)
				}
			}
			m.Session.Draw(true)
			m.Run(60 * ms)
			if string(m.Picture().Pix) != string(layout.Pix) {
				t.Errorf("%s, wide %d: the beam draws another picture than memory gives", c.name, wide)
			}
		}
	}
}

func TestLCDInterleavesItsHalves(t *testing.T) {
	for mode, rowLines := range map[int]int{0: 8, 1: 10} {
		m := start(t, machinetest.Plug("display=t100-lcd"))
		// The second row of each half; the last cell follows a colour cell that is not dark.
		show(t, m, mode, map[int]int{82 + 2: leftBlock, 82 + 3: 0x100 | leftBlock, 82 + 4: 0xF8,
			82 + 6: leftBlock}, "")
		p := picture{RGBA: m.Picture(), dot: 1}
		if size := p.Bounds().Size(); size != image.Pt(320, 64) {
			t.Fatalf("the panel is %v", size)
		}
		for y, want := range map[int]string{rowLines - 1: "wwwwwwww", rowLines: "....wwww",
			rowLines + 7: "....wwww",
			rowLines + 8: "wwwwwwww", 32 + rowLines: "wwww...."} {
			if got := p.dots(0, y, 24); got != want+strings.Repeat("w", 16) {
				t.Errorf("mode %d, line %d: %s, want %s", mode, y, got, want)
			}
		}
		rows := m.Session.Text()
		if len(rows) != 64/rowLines || rows[1] != "▌ ▌" || rows[1+len(rows)/2] != "▌" {
			t.Errorf("mode %d: %q", mode, rows)
		}
	}
}

// untilVerticalSync starts a guest at a time when the video RAM is free for some lines.
const untilVerticalSync = "di\nsync: in a,(09h)\n and 20h\n jr z,sync\n"

func TestWriteStrobeIsALevel(t *testing.T) {
	m := start(t)
	guest(t, m, untilVerticalSync+"put 01h, '#'\n put 00h, 1\n put 0Ah, 0\n put 00h, 2\n"+
		" put 00h, 4\n put 0Ah, 40h\n put 00h, 5")
	m.Expect("##r#wrap")
}
