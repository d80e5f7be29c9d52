package t100_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"wirewrap/internal/format/floppy"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

func TestMonitor(t *testing.T) {
	m := start(t)
	m.Poke(0x8000, machinetest.Z80(t, "ld (9100h),ix\n ld (9102h),de\n ld (9104h),a\n ret")...)
	for _, c := range [][2]string{
		{`E 9000 41 "b;c" 0;DU 9000 5`, "9000 41 62 3B 63 00" + strings.Repeat(" ", 35) + "Ab;c."},
		{"d", "9075 00"},
		{"go 8000 IX=1234 de=5678 af=9a00;d 9100 5", "9100 34 12 78 56 9A"},
		{"o 30 12;i 30", "0030: 12"},
		{"oops\x1Bi 3x\b1", ">i 31\n0031: FF"},
		{"frob", ">frob\nUnknown command; try help"},
		{"d 10000", "0000\nBad argument; try help"},
		{"e 9000 100", "100\nBad argument"},
		{`e 9000 "open`, "open\nBad argument"},
		{"go 0 ax=1", "ax=1\nBad argument"},
		{"mode 6", "6\nBad argument"},
		{"save 0 0", "0\nBad argument"},
		{"boot", "Nothing to boot"},
		{"mode 0;d 9100 9", "9100 34 12 78 56 9A 00 00 00\n9108 00"},
	} {
		m.Type(c[0] + "\n")
		m.Until(c[1])
	}
}

func TestEveryCharacterCanBeTyped(t *testing.T) {
	m := start(t)
	var all []byte
	for c := byte(' '); c <= '~'; c++ {
		all = append(all, c)
	}
	m.Start("0x8000", machinetest.Z80(t, "ld hl,9000h\nnext: call 46h\n ld (hl),a\n inc hl\n jr next"))
	m.Type(string(all) + "\x03\t\n")
	for _, chord := range []string{"shift+2", "shift+;", "=", "shift+keypad-1", "keypad-plus",
		"caps-lock", "a", "shift+a", "1", "up"} {
		m.Press(chord)
	}
	expectMemory(t, m, result, append(all, "\x03\t\r@:=1+Aa1\x0B\x00"...)...)
}

func TestConsoleScrollsAndMovesItsCursor(t *testing.T) {
	for display, rows := range map[string]int{"t100-color-display": 25, "t100-lcd": 8} {
		m := start(t, machinetest.Plug("display="+display))
		var text, want string
		for n := range 60 {
			text += fmt.Sprintf("\n db 13,10,'row %d'", n)
			if n > 60-rows {
				want += fmt.Sprintf("\nrow %d", n)
			}
		}
		guest(t, m, "ld hl,text\n jp 43h\ntext:"+text+"\n db 1Bh,'= \"',1Bh,'T',0Ch,'x',0")
		if got := strings.TrimSpace(m.Text()); got != "ro x"+want {
			t.Errorf("%s shows:\n%s", display, got)
		}
	}
}

func TestAKeyEndsTheDemo(t *testing.T) {
	m := start(t)
	m.Type("demo\n")
	m.Until(" GRAPHICS")
	m.Type("x")
	m.Timeout = 500 * ms
	m.Until("Ready\n>")
	m.Absent(">x")
}

func TestAnInterruptingCardDoesNotStopTheMonitor(t *testing.T) {
	m := machinetest.New(t, example("expansion.hcl"))
	m.Until("Ready")
	m.Type("o d6 8;o d3 b6;o d2 d 0;o d5 4e 5;o d4 41\ni 4f;i d4;i 4f\n")
	m.Until("004F: FD\n00D4: 41\n004F: FF")
}

func TestBootFromEachKindOfImage(t *testing.T) {
	geometry := floppy.Geometry{Cylinders: 35, Heads: 2, Sectors: 16, SectorSize: 256,
		Rate: floppy.DoubleDensity, FMTracks: 1}
	sector := machinetest.Z80(t, "org 0D000h\n di\n ld hl,text\n call 43h\n halt\ntext: db 'Booted',0")
	flat := make([]byte, geometry.Bytes())
	copy(flat[2*trackSize:], sector)
	images := map[string][]byte{
		"a.img":      flat,
		"packed.img": flat[2048:],
		"long.img":   append(bytes.Clone(flat), make([]byte, 40960)...),
	}
	disk, err := floppy.Decode("a.img", flat, geometry)
	for _, name := range []string{"a.imd", "a.d88"} {
		if err == nil {
			images[name], err = disk.Encode(floppy.FormatOf(name))
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	for name, data := range images {
		m := machinetest.New(t, "t100", machinetest.Media("a", tempFile(t, name, data)))
		m.Until("Booted")
		if m.Signal("external.terminal_count.q && !signal.ram_selected") != 1 {
			t.Errorf("%s: terminal count must stay raised, and the ROM mapped", name)
		}
	}
	flat[2*trackSize] = 0
	machinetest.New(t, "t100", machinetest.Media("a", tempFile(t, "data.img", flat))).Until("Ready")
}

// decodeTape turns the times of rising edges into bytes, by the format's own rules.
func decodeTape(t *testing.T, rises []sim.Time) (data []byte) {
	var bits []byte
	for i := 1; i < len(rises); i++ {
		cycles := (rises[i] - rises[i-1]).Seconds() * 2400
		if math.Abs(cycles-math.Round(cycles)) > 0.1 || cycles > 2.1 {
			t.Fatalf("cycle %d lasts %s", i, rises[i]-rises[i-1])
		}
		bits = append(bits, byte(math.Round(cycles))-1)
	}
	for ; len(bits) >= 10; bits = bits[1:] {
		if bits[0] == 0 && bits[9] == 1 {
			var value byte
			for n, bit := range bits[1:9] {
				value |= bit << n
			}
			data, bits = append(data, value), bits[9:]
		}
	}
	return data
}

func TestTape(t *testing.T) {
	m := start(t)
	m.Type("load 9000 2\n")
	m.Until("Tape error 04")
	m.Insert("tape", sim.Medium{Name: "new.wav"})
	edges := trace(t, m, "device_ppi.pa[4]")
	m.Type("e 9000 12 34;save 9000 2\n")
	m.Until("Saved 0002 bytes")
	var rises []sim.Time
	for i := 0; i < len(*edges); i += 2 {
		rises = append(rises, (*edges)[i])
	}
	block := func(payload string) string {
		check := byte(len(payload))
		for _, b := range []byte(payload) {
			check ^= b
		}
		return strings.Repeat("\xAA",
			10) + string([]byte{byte(len(payload)), 0}) + payload + string([]byte{check, 0xAA})
	}
	got, want := decodeTape(t, rises), block("\x01\xFEMEMORY\x00\x90\x02\x00")+block("\x12\x34")
	if string(got) != want {
		t.Errorf("the tape holds\n% X, want\n% X", got, want)
	}

	m = start(t, machinetest.Media("tape", tempFile(t, "saved.wav", m.Image("tape").Data)))
	m.Type("load a000 1\n")
	m.Until("Loaded 0001 bytes")
	expectMemory(t, m, 0xA000, 0x12, 0)
}

func TestTypingLeavesTheSpeakerAndMotorAlone(t *testing.T) {
	m := machinetest.New(t, "t100")
	m.Until("Ready")
	m.Type("o e6 40;o 29 7 8e;o 30 ff\nhelp\n")
	m.Run(5 * sim.Second)
	hertz := machinetest.Pitch(m.Sound(100 * ms))
	if math.Abs(hertz-880) > 3 || m.Signal("external.control.q") != 0x40 {
		t.Errorf("%.0f Hz, and the disk control port holds %02X", hertz, m.Signal("external.control.q"))
	}
}
