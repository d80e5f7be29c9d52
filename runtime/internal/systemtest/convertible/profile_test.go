package convertible_test

import (
	"fmt"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// restart gives the machine a cold start, which keeps only the clock's RAM.
func (m machine) restart() {
	m.t.Helper()
	m.Control("reset", 1)
	m.Run(sim.Millisecond)
	m.Control("reset", 0)
	m.Until("Ready\n>")
}

func TestProfilesHaveIBMsDefaultsAndKeepEveryField(t *testing.T) {
	m := ready(t)
	m.want("int 15 ax=4000", "AX=4000 BX=E000 CX=0000 CF=0")
	m.want("int 15 ax=4002", "AX=4000 BX=0E00 CF=0")
	for _, bx := range []string{"A000", "6000", "1000", "3000", "2800", "2400", "2200", "2100", "2003"} {
		m.command("int 15 ax=4001 cx=507 bx=" + bx)
		m.want("int 15 ax=4000", "CX=0507 BX="+bx)
	}
}

func TestTheProfileChoosesTheFirstVideoMode(t *testing.T) {
	m := ready(t)
	for _, c := range []struct {
		profile         string
		equipment, mode byte
	}{{"d000", 0x5D, 1}, {"f000", 0x7D, 7}, {"e000", 0x6D, 3}} {
		m.command("int 15 ax=4001 bx=" + c.profile)
		m.restart()
		m.wantMemory(0x410, c.equipment)
		m.wantMemory(0x449, c.mode)
	}
}

func TestTheProfileChoosesWhatIntensityBecomes(t *testing.T) {
	m := ready(t)
	for profile, want := range map[string][2]byte{"e000": {}, "e400": {0, 0xFF}, "e800": {0xFF, 0xFF}} {
		m.command("int 15 ax=4001 bx=" + profile)
		m.restart()
		m.Poke(0xB8000+2*79, ' ', 0x0F)
		m.Run(40 * sim.Millisecond)
		if got := [2]byte{m.dots(79, 0), m.dots(79, 7)}; got != want {
			t.Errorf("profile %s: an intense space has the first and last rows % X", profile, got)
		}
	}
}

// The release's firmware stored a version, its flags, the intensity, the modem's byte and a sum.
func TestBatteryRAMOfTheReleaseKeepsItsMeaning(t *testing.T) {
	for _, c := range []struct {
		flags, intensity, modem byte
		system                  uint16
	}{
		{0x43, 0, 0x0E, 0xE000},
		{0x55, 1, 0x31, 0xBA00}, // resume, modem on the battery, monochrome, reverse video
		{0x2A, 2, 0x08, 0x6503}, // warning, adapter on the battery, CRT, no sleep, underline
	} {
		image := make([]byte, 64)
		sum := 1 + c.flags + c.intensity + c.modem
		copy(image[0x0E:], []byte{1, c.flags, c.intensity, c.modem, -sum})
		m := machine{machinetest.New(t, "convertible"), t}
		m.Insert("cmos", sim.Medium{Name: "old.cmos", Data: image})
		m.Until("Ready\n>")
		m.want("int 15 ax=4000", fmt.Sprintf("BX=%04X", c.system))
		m.want("int 15 ax=4002", fmt.Sprintf("BX=%02X00", c.modem))
	}
}

func TestTheBootstrapAsksForADisketteIfTheProfileSaysSo(t *testing.T) {
	const prompt, broken = "[ F1 ]", "??"
	m := ready(t)
	m.Type("int 15 ax=4001 bx=e004; boot\n")
	m.Until(prompt)
	m.Press("f2")
	m.Run(2 * sim.Second)
	m.Expect(prompt)
	m.Press("f1")
	m.Until("Ready\n>")

	disk := make([]byte, diskSize)
	m.Insert("a", sim.Medium{Name: "blank.img", Data: disk})
	m.Type("boot\n")
	m.Until(broken)
	m.Until(prompt)
	m.Eject("a")
	m.Press("f1")
	m.Run(5 * sim.Second)
	m.Expect(prompt)

	boots := append([]byte{0xC6, 0x06, 0x00, 0x18, 0x01, 0xEB, 0xFE}, disk[7:]...) // mov byte [results], 1
	m.Insert("a", sim.Medium{Name: "boots.img", Data: boots})
	m.Press("f1")
	m.UntilMemory(results, 1)
}
