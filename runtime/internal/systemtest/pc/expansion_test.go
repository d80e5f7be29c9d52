package pc_test

import (
	"strings"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/internal/machinetest"
)

// expanded has 256 KB from 40000h, in an Expansion Unit that takes any card.
func expanded(t *testing.T, systemMemory string) bench {
	return bench{machinetest.FromSource(t, benchSource(narrowBoard+`
		plug "ibm-extender" "card" {
			slot          = "channel"
			system_memory = "`+systemMemory+`"
		}
		plug "open-unit" "unit" { slot = "card.cable" }
		plug "ibm-memory-256k" "far" { slot = "unit.channel" }`)+`
		card "open-unit" {
			extends = "ibm-expansion-unit"
			slot "channel" { refuses = [] }
		}`), t}
}

func TestTheUnitTakesWhatTheManualsChartAllows(t *testing.T) {
	for card, allowed := range map[string]bool{
		"ibm-memory-64-256k": false, "ibm-memory-256k": false, "ibm-monochrome-adapter": false,
		"ibm-color-graphics-adapter": false,
		"ibm-diskette-adapter":       false, "ibm-printer-adapter": true, "pc-ata": true,
	} {
		_, err := loader.New(components.Builtin(),
			machines.Library).Load("../../examples/xt/xt.hcl", loader.Options{
			Plugs: []loader.Plug{{Slot: "channel", Card: "ibm-extender"},
				{Slot: "ibm-extender.unit.channel", Card: card}}})
		if allowed && err != nil || !allowed &&
			(err == nil || !strings.Contains(err.Error(), "does not take the card")) {
			t.Errorf("%s: %v", card, err)
		}
	}
}

func TestExpansionUnitRegisters(t *testing.T) {
	b := expanded(t, "256K")
	want(t, "status at power-on", b.in(0x213), 0x41)
	b.out(0x210, 0x55)
	b.out(0x214, 0xAA)
	// The manual's example.
	b.run("mov [bx], al", 0xF1234, 0)
	for port, value := range map[uint16]uint16{0x210: 0x55, 0x211: 0x12, 0x212: 0x34, 0x214: 0xAA,
		0x215: 0x12, 0x216: 0x34} {
		want(t, "a diagnostic register", b.in(port), value)
	}
}

func TestTheExtenderAddsAWaitStateAboveItsSwitches(t *testing.T) {
	b := expanded(t, "320K")
	want(t, "a word below them", b.waitStates(0x4FFFE), 0)
	want(t, "a word in segment F", b.waitStates(0xF0000), 0)
	want(t, "the flag", b.in(0x213), 0x51)
	want(t, "a word above them", b.waitStates(0x50000), 2)
	want(t, "the flag after a read", b.in(0x213), 0x53)
	want(t, "the word again", b.waitStates(0x50000), 2)
	b.out(0x211, 0)
	want(t, "the flag, cleared", b.in(0x213), 0x51)
	want(t, "memory in the unit", b.holds(0x50000), true)
	want(t, "the flag after a write", b.in(0x213), 0x53)
}

func TestADisabledExpansionUnitIsCutOff(t *testing.T) {
	b := expanded(t, "256K")
	b.store(0x40000, 0x5555)
	b.Control("far.upset", 0x100)
	b.load(0x40000)
	want(t, "channel check through the cable", b.channelCheck(), true)

	b.out(0x213, 0)
	b.store(0xF1234, 0)
	want(t, "the enable bit", b.in(0x213)&1, 0)
	want(t, "its memory", b.load(0x40000), 0xFFFF)
	want(t, "its ports", b.in(0x215), 0xFF)
	want(t, "its channel check", b.channelCheck(), false)

	b.out(0x213, 1)
	want(t, "its memory again", b.load(0x40000), 0x5555)
	want(t, "the receiver's latch", b.in(0x215), 0)
}
