package pc_test

import (
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// xt is the example board, with more blocks.
func xt(t *testing.T, blocks string, options ...machinetest.Option) *machinetest.Machine {
	return machinetest.FromSource(t, `include = ["../../examples/xt/xt.hcl"]
		machine "test" {
			extends = "xt"
			`+blocks+`
		}`, options...)
}

func TestOnlyTheProcessorsReadFindsAParityError(t *testing.T) {
	m := xt(t, `
		part "switches" "fault" { control = "fault" }
		part "parity-ram" "ram" {
			wire {
				upset         = fault.q
				upset_address = "0x2000"
			}
		}`)
	m.Control("fault", 1)
	// By then refresh has been through all of the first 64 KB.
	m.Until("Ready")
	m.Absent("Parity")
	m.Start("0000:1000", machinetest.X86(t, "mov al, [cs:0x2000]\njmp $"))
	m.Until("Parity error on the system board")
}

func TestTheDisketteAdapterSelectsOnlyARunningDrive(t *testing.T) {
	b := newBench(t, narrowBoard+`
		plug "diskette-drive-720k" "b" {
			slot  = "card.bay[1]"
			media = "b"
		}`, "ibm-diskette-adapter", "")
	for dor, selected := range map[byte]uint64{0x0C: 0b00, 0x1C: 0b01, 0x1D: 0b00, 0x2D: 0b10, 0x3D: 0b10} {
		b.out(0x3F2, dor)
		want(t, "the drives that report track 0",
			b.Signal("pack(b.mechanism.track0, card.a.mechanism.track0)"), selected)
	}
}

func TestThePrinterAdapterCompletesTheMonochromeAdapter(t *testing.T) {
	b := newBench(t, narrowBoard+`
		plug "ibm-monochrome-adapter" "mono" { slot = "channel" }`, "ibm-printer-adapter", `port = "0x3BC"`)
	b.out(0x3BC, 0x5A)
	b.out(0x3B8, 0x29)
	want(t, "the data latch", b.in(0x3BC), 0x5A)
}

func TestAnXTRunsAlikeHoweverItIsSlicedOrRestored(t *testing.T) {
	start := func() *machinetest.Machine {
		m := xt(t, "", machinetest.Media("a", "../../examples/diskette-dma/data.bin"))
		m.Control("memory.upset", 1)
		return m
	}
	whole, sliced := start(), start()
	for range 4 {
		sliced.Run(47 * sim.Millisecond)
		sliced = sliced.Twin()
		sliced.Run(153 * sim.Millisecond)
	}
	whole.Run(sliced.Machine.Now())
	whole.Expect("TESTDATA")
	want(t, "the state", sliced.Hash(), whole.Hash())
}
