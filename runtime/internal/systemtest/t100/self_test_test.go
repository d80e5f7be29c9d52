package t100_test

import (
	"os"
	"strings"
	"testing"

	"wirewrap/runtime/internal/machinetest"
)

func TestSelfTestNamesWhatIsBroken(t *testing.T) {
	rom, err := os.ReadFile("../firmware/t100.rom")
	if err != nil {
		t.Fatal(err)
	}
	rom[0x7000] ^= 1
	deadByte := func(address, when string) string {
		return `part "register" "dead" {
			decode "mem" {
				at       = "` + address + `"
				when     = ` + when + `
				priority = 1
			}
			wire { read = bitor(dead.q, 4) }
		}`
	}
	video := func(wire string) string { return "part \"t100-video\" \"video\" {\n wire { " + wire + " }\n}" }
	for _, c := range []struct{ fault, change string }{
		{"ROM", `variable "bios" { default = "` + tempFile(t, "bad.rom", rom) + `" }`},
		{"RAM", deadByte("0x7FFF", "signal.ram_selected")},
		{"RAM", deadByte("0x8000", "1")},
		{"video RAM", video("d = vram_ppi.pb")},
		{"video RAM", video("address = bitor(shl(bits(screen_ppi.pc, 4, 0), 8), vram_ppi.pa)")},
		{"timer interrupt", "part \"z80\" \"cpu\" {\n wire { int = 0 }\n}"},
	} {
		file := tempFile(t, "broken.hcl",
			[]byte("machine \"broken\" {\n extends = \"t100\"\n"+c.change+"\n}"))
		m := machinetest.New(t, file)
		m.Until("CRT display")
		if text := m.Text(); !strings.Contains(text, "T100\nFAULT: "+c.fault+"\nCRT display") {
			t.Errorf("with %s\nthe screen shows\n%s", c.change, text)
		}
	}
}

func TestSelfTestPassesAndKeepsMemory(t *testing.T) {
	m := start(t)
	m.Poke(0x9000, 0x12, 0x34)
	m.Control("reset", 1)
	m.Control("reset", 0)
	m.Run(300 * ms)
	m.Absent("Ready")
	m.Until("Ready")
	m.Expect("Self-test passed")
	expectMemory(t, m, 0x9000, 0x12, 0x34)
}
