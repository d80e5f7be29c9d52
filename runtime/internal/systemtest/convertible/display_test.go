package convertible_test

import (
	"bytes"
	"math"
	"os"
	"strings"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// dots returns eight dots of the panel as a byte, dark being 1.
func (m machine) dots(column, y int) (bits byte) {
	picture := m.Picture()
	for x := range 8 {
		bits <<= 1
		if picture.RGBAAt(8*column+x, y).G < 0x80 {
			bits |= 1
		}
	}
	return bits
}

func TestPanelShape(t *testing.T) {
	m := ready(t)
	if size, aspect := m.Picture().Rect.Size(), m.Session.Aspect(); size.X != 640 || size.Y != 200 ||
		math.Abs(aspect-(640/2.44)/(200/2.27)) > 0.01 {
		t.Errorf("%v dots, aspect %.3f", size, aspect)
	}
}

func TestAddressRanges(t *testing.T) {
	m := ready(t)
	m.wantMemory(0xB8000, 'W', 7)
	m.wantMemory(0xB0000, 0xFF)
	m.want("in 3b8; in 3d8", "03B8:.FF 03D8:.29")
	m.Type("mono\n")
	m.want("in 3b8; in 3d8; int 10 ax=f00", "03B8:.29 03D8:.FF AX=5007")
	m.wantMemory(0xB0000, '>', 7)
	m.wantMemory(0xB8000, 0xFF)
}

func TestEveryModeShowsText(t *testing.T) {
	m := ready(t)
	for _, mode := range []string{"0", "1", "2", "4", "5", "6", "3"} {
		m.Type("mode " + mode + "; clock\n")
		m.Until("1986-04-02 09:00")
		m.Absent("mode")
	}
}

func TestFonts(t *testing.T) {
	m := ready(t)
	m.Type("mode 3\n")
	m.command("enter 2000 aa 55; int 10 ax=1400 di=2000 bx=201 cx=1 dx=3e; int 10 ax=1402 bx=3")
	plain := m.dots(0, 2)
	m.command("enter b8001 f")
	if got := [3]byte{m.dots(0, 0), m.dots(0, 1), m.dots(0, 2)}; got != [3]byte{0xAA, 0x55, 0} {
		t.Errorf("an intense > has the rows % X", got)
	}
	m.command("int 10 ax=1401 bx=1")
	if got := m.dots(0, 2); got != plain || plain == 0 {
		t.Errorf("the standard > has the row %X, not %X", got, plain)
	}
}

func TestFontVariable(t *testing.T) {
	font, err := os.ReadFile("../firmware/cp437.chr")
	if err != nil {
		t.Fatal(err)
	}
	copy(font['W'*8:], bytes.Repeat([]byte{0x81}, 8))
	m := ready(t, machinetest.File("own.chr", font), machinetest.Set("font", "own.chr"))
	if got := m.dots(0, 3); got != 0x81 {
		t.Errorf("W is drawn with %X", got)
	}
}

func TestWriteString(t *testing.T) {
	m := ready(t)
	m.start(`
		mov ax, 0x1303
		xor bx, bx
		mov cx, 5
		mov dx, 0x144F
		mov bp, string
		int 0x10
		jmp $
	string:	db "a", 0x70, "b", 0x01, 13, 10, "c", 0x0F`)
	m.UntilMemory(0x450, 1, 22)
	m.wantMemory(0xB8000+21*160-2, 'a', 0x70, 'b', 0x01)
	m.wantMemory(0xB8000+22*160, 'c', 0x0F)
}

func TestDisplayParameters(t *testing.T) {
	ready(t).want("int 10 ax=1500", "AX=0000 ES=F000")
	m := ready(t, crtAdapter)
	m.want("int 10 ax=1500", "AX=5153")
	m.Type("color\n")
	m.Type("int 10 ax=1500\n")
	m.Until("AX=5140")
}

func TestCRTAdapterNeedsExternalPower(t *testing.T) {
	m := ready(t, crtAdapter, onBattery)
	m.Absent("CRT")
	m.wantMemory(0x449, 3)
}

func TestLCDDetached(t *testing.T) {
	m := ready(t, crtAdapter, machinetest.Plug("lcd="))
	m.Expect("no LCD")
	m.want("int 15 ax=4300", "AX=4361")
}

func TestAMonochromeCursorIsScaledToTheLCDsCell(t *testing.T) {
	m := ready(t)
	m.Type("mono\n")
	lines := map[string][2]string{"b0c": {"06", "07"}, "d": {"00", "07"}, "2000": {"20", "00"}}
	for shape, want := range lines {
		m.command("int 10 ax=100 cx=" + shape)
		m.want("out 3b4 17; in 3b5", "03B5:."+want[0])
		m.want("out 3b4 18; in 3b5", "03B5:."+want[1])
	}
}

func TestTheCRTAdaptersThreeOutputsShowThePictureTogether(t *testing.T) {
	m := ready(t, crtAdapter, machinetest.Plug("lcd="),
		machinetest.Plug("convertible-crt-adapter.composite=convertible-monochrome-display"),
		machinetest.Plug("convertible-crt-adapter.rf=television"))
	m.Run(100 * sim.Millisecond)
	if n := strings.Count(m.Text(), "Ready"); n != 3 {
		t.Errorf("%d displays are ready:\n%s", n, m.Text())
	}
}
