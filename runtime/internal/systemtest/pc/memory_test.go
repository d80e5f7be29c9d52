package pc_test

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
)

func TestMemoryOptionsAnswerWhereTheirSwitchesSay(t *testing.T) {
	for _, c := range []struct {
		card, settings string
		low, end       uint32
	}{
		{"ibm-memory-64-256k", "", 0x40000, 0x50000},
		{"ibm-memory-64-256k", "base = \"448K\"\nsize = \"192K\"", 0x70000, 0xA0000},
		{"ibm-memory-256k", "", 0x40000, 0x80000},
	} {
		b := newBench(t, narrowBoard, c.card, c.settings)
		for at, ram := range map[uint32]bool{c.low - 2: false, c.low: true, c.end - 2: true, c.end: false} {
			want(t, fmt.Sprintf("%s at %X", c.card, at), b.holds(at), ram)
		}
		want(t, "wait states", b.waitStates(c.low), 0)
	}
}

// window turns the wide board's page to a 24-bit address, and returns where the 8086 sees it.
func (b bench) window(at uint32) uint32 {
	b.out(0, byte(at>>19))
	return at&0x7FFFF | 0x80000
}

func TestATMemoryOptionsMoveAWordWithOneWaitState(t *testing.T) {
	for _, c := range []struct {
		card, settings string
		low, end       uint32
	}{
		{"ibm-at-memory-128k", "", 0x80000, 0xA0000},
		{"ibm-at-memory-512k", `base = "0x180000"`, 0x180000, 0x200000},
		{"ibm-at-memory-128-640k", "", 0x80000, 0xA0000},
		{"ibm-at-memory-128-640k", "bank0 = true", 0x100000, 0x180000},
		{"ibm-at-memory-512k-2m", `size = "2M"`, 0x100000, 0x300000},
	} {
		b := newBench(t, wideBoard, c.card, c.settings)
		for at, ram := range map[uint32]bool{c.low - 2: false, c.low: true, c.end - 2: true, c.end: false} {
			want(t, fmt.Sprintf("%s at %X", c.card, at), b.holds(b.window(at)), ram)
		}
		want(t, "wait states of an even word", b.waitStates(b.window(c.low)), 1)
		want(t, "wait states of an odd word", b.waitStates(b.window(c.low+1)), 2)
	}
}

func TestAParityErrorRaisesChannelCheckUntilTheCardIsWritten(t *testing.T) {
	for _, c := range []struct {
		board, card, settings string
		bad, other            uint32
	}{
		{narrowBoard, "ibm-memory-64-256k", "", 0x41234, 0x40000},
		{narrowBoard, "ibm-memory-256k", "", 0x71234, 0x40000},
		{wideBoard, "ibm-at-memory-128k", "", 0x91234, 0x80000},
		{wideBoard, "ibm-at-memory-128-640k", "bank0 = true", 0x101234, 0x80000},
		{wideBoard, "ibm-at-memory-512k-2m", `size = "1M"`, 0x1F1234, 0x100000},
	} {
		t.Run(c.card, func(t *testing.T) {
			b := newBench(t, c.board, c.card, c.settings)
			reach := func(at uint32) uint32 {
				if c.board == wideBoard {
					return b.window(at)
				}
				return at
			}
			b.store(reach(c.bad), 0x5555)
			b.Control("card.upset_address", int64(c.bad+1))
			b.Control("card.upset", 0x02)
			b.Machine = b.Twin()
			b.load(reach(c.other))
			want(t, "before the bad word is read", b.channelCheck(), false)
			want(t, "the bad word", b.load(reach(c.bad)), 0x5755)
			want(t, "after it", b.channelCheck(), true)
			b.store(reach(c.other), 0)
			want(t, "after a write", b.channelCheck(), false)
			b.load(reach(c.bad))
			want(t, "after it is read again", b.channelCheck(), true)
			b.Control("reset", 1)
			want(t, "after reset", b.channelCheck(), false)
		})
	}
}

func TestCheckRefusesWhatTheManualDoes(t *testing.T) {
	const tooWide = `fits the connector "at-bus", but the slot "channel" is a "pc-bus"`
	for _, c := range []struct{ board, card, setting, message string }{
		{narrowBoard, "ibm-at-memory-128k", "", tooWide},
		{narrowBoard, "ibm-at-memory-512k", "", tooWide},
		{narrowBoard, "ibm-at-memory-128-640k", "", tooWide},
		{narrowBoard, "ibm-at-memory-512k-2m", "", tooWide},
		{wideBoard, "ibm-memory-256k", "", `fits the connector "pc-bus"`},
		{narrowBoard, "ibm-memory-256k", `base = "0x48000"`, "64 KB boundary"},
		{narrowBoard, "ibm-memory-256k", `size = "100K"`, "64K, 128K, 192K or 256K"},
		{wideBoard, "ibm-at-memory-512k", `base = "0x80000"`, "from 100000h up"},
		{wideBoard, "ibm-at-memory-128-640k", "bank1 = false", "at least one of its banks"},
		{narrowBoard, "ibm-extender", `system_memory = "1M"`, "from 64K to 896K"},
	} {
		l := loader.New(components.Builtin(), machines.Library)
		plug := fmt.Sprintf("\nplug %q \"card\" {\nslot = \"channel\"\n%s\n}", c.card, c.setting)
		l.Overlay = map[string][]byte{"bench.hcl": []byte(benchSource(c.board + plug))}
		problems := l.Check("bench.hcl")
		if !problems.HasErrors() || !strings.Contains(problems.Error(), c.message) {
			t.Errorf("%s with %q: want %q in\n%v", c.card, c.setting, c.message, problems)
		}
	}
}
