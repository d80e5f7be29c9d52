package pc_test

import (
	"fmt"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// narrowBoard has 64 KB and 8-bit slots.
const narrowBoard = `
	part "i8088" "cpu" { clock = clock.clk }
	slot "channel" {
		connector = "pc-bus"
		capacity  = 4
		wire { reset = reset.q }
	}`

// wideBoard has 16-bit slots. Port 0 chooses which 512 KB of them the 8086 sees from 80000h up.
const wideBoard = `
	part "i8086" "cpu" { clock = clock.clk }
	bus "channel" { width = 24 }
	part "register" "page" {
		decode "io" { at = 0 }
	}
	part "bridge" "window" {
		to = "channel"
		decode "mem" {
			at     = "0x80000-0xFFFFF"
			offset = page.q * "512K"
		}
	}
	slot "channel" {
		connector = "at-bus"
		capacity  = 4
		buses     = { mem = "channel" }
		wire { reset = reset.q }
	}`

func benchSource(board string) string {
	return `machine "bench" {
		clocks { clk = "4.77 MHz" }
		bus "mem" { width = 20 }
		bus "io" { width = 16 }
		part "switches" "reset" {
			width   = 1
			control = "reset"
		}
		part "ram" "ram" {
			size = "64K"
			decode "mem" { at = 0 }
		}
		` + board + "\n}\n"
}

type bench struct {
	*machinetest.Machine
	t *testing.T
}

// newBench plugs in a card called "card", with some of its variables set.
func newBench(t *testing.T, board, card, settings string, options ...machinetest.Option) bench {
	t.Helper()
	plug := fmt.Sprintf("\nplug %q \"card\" {\nslot = \"channel\"\n%s\n}", card, settings)
	return bench{machinetest.FromSource(t, benchSource(board+plug), options...), t}
}

// assembled saves running the assembler for each access.
var assembled = map[string][]byte{}

// run runs one instruction with AX = value, and DX and DS:BX both at an address. It returns AX.
func (b bench) run(instruction string, at uint32, value uint16) uint16 {
	b.t.Helper()
	if assembled[instruction] == nil {
		assembled[instruction] = machinetest.X86(b.t, `
			mov ax, [cs:0x500]
			lds bx, [cs:0x502]
			mov dx, bx
			`+instruction+`
			mov [cs:0x500], ax
			hlt`)
	}
	b.Poke(0x500, byte(value), byte(value>>8), byte(at), byte(at>>8), 0, byte(at>>16<<4))
	b.Start("0000:1000", assembled[instruction])
	b.Run(sim.Millisecond)
	return b.Word(0x500)
}

func (b bench) out(port uint16, value byte)   { b.run("out dx, al", uint32(port), uint16(value)) }
func (b bench) in(port uint16) uint16         { return b.run("in al, dx", uint32(port), 0) }
func (b bench) load(at uint32) uint16         { return b.run("mov ax, [bx]", at, 0) }
func (b bench) store(at uint32, value uint16) { b.run("mov [bx], ax", at, value) }

// holds reports whether there is RAM at an address.
func (b bench) holds(at uint32) bool {
	b.store(at, 0x1234)
	return b.load(at) == 0x1234
}

// waitStates returns those of reading a word.
func (b bench) waitStates(at uint32) int64 {
	total := func() (n int64) {
		for _, bus := range b.Stats().Buses {
			for _, d := range bus.Decodes {
				if bus.Name == "mem" {
					n += d.WaitStates
				}
			}
		}
		return n
	}
	before := total()
	b.load(at)
	return total() - before
}

func (b bench) channelCheck() bool { return b.Signal("slot.channel.channel_check") != 0 }

func want[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %#v, want %#v", what, got, want)
	}
}
