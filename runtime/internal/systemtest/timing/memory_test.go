package timing_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// fetchLoop is bound by the bus: the processor can use each byte as fast as it comes.
const fetchLoop = `
	cli
again:	times 1000 mov ax, 1234h
	jmp again
`

// scatteredReads reads a byte of a segment at moments that bear no relation to the display's.
const scatteredReads = `
	cli
	mov ax, %#x
	mov ds, ax
again:	mov ax, 25173
	mul bx
	add ax, 13849
	mov bx, ax
	mov cl, bh
	and cl, 15
	shl ax, cl
	mul bx
	mov al, [1000h]
	jmp again
`

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: %.4f, want %.4f", what, got, want)
	}
}

// nanosecondsPerByte runs fetchLoop at an address.
func nanosecondsPerByte(t *testing.T, m *machinetest.Machine, address string) float64 {
	m.Start(address, machinetest.X86(t, fetchLoop))
	before := m.Stats()
	m.Run(sim.Second / 20)
	after := m.Stats()
	bytes := 3 * (after.Processors[0].Instructions - before.Processors[0].Instructions)
	return (after.Time - before.Time).Seconds() * 1e9 / float64(bytes)
}

// waits returns a part's wait states for an access that starts in each of sixteen clocks in a row,
// after which the processor's clock and the display's are in step again.
func waits(t *testing.T, m *machinetest.Machine, part string, segment int) (sorted []int64) {
	m.Start("2000:0000", machinetest.X86(t, fmt.Sprintf(scatteredReads, segment)))
	clock, byPhase := m.Stats().Processors[0].Clock, map[int64]int64{}
	m.Machine.Bus("mem").Observe(func(c sim.BusCycle) {
		if c.Part == part {
			byPhase[clock.Cycles(c.Time)%16] = c.Wait
		}
	})
	m.Run(sim.Second / 10)
	return slices.Sorted(maps.Values(byPhase))
}

func wantWaits(t *testing.T, got []int64, want ...int64) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("wait states %v, want %v", got, want)
	}
}

const crystalTick = 1e9 / 14_318_180 // nanoseconds

func pcjrAt(t *testing.T, clock string) *machinetest.Machine {
	return machinetest.FromSource(t, `machine "m" {
  extends = "pcjr"
  clocks { cpu = `+clock+` }
  plug "pcjr-ram-128k" "extra" { slot = "sidecar" }
}`)
}

// A slot comes every 16 ticks of the crystal, READY 10 ticks later, and the bus cycle needs four
// clocks besides. So the next slot is missed until four clocks take less than 6 ticks.
func TestPCjrSharedRAMGivesEveryOtherSlotUntilTheClockIsFastEnough(t *testing.T) {
	for clock, slots := range map[string]float64{
		"clock.crystal / 3": 2, `"7 MHz"`: 2, `"12 MHz"`: 1, `"50 MHz"`: 1,
	} {
		near(t, clock, nanosecondsPerByte(t, pcjrAt(t, clock), "0100:0000"), slots*16*crystalTick, 4)
	}
}

func TestPCjrSidecarRAMHasNoWaitStates(t *testing.T) {
	near(t, "a byte", nanosecondsPerByte(t, pcjrAt(t, "clock.crystal / 3"), "2000:0000"), 12*crystalTick, 2)
}

// The wait is 0 to 15 ticks for the slot and then 10, in whole clocks of 3 ticks.
func TestPCjrVideoWindowWaitsAsTheSharedRAMDoes(t *testing.T) {
	for part, segment := range map[string]int{"shared_ram": 0, "video_window": 0xB800} {
		got := waits(t, pcjrAt(t, "clock.crystal / 3"), part, segment)
		wantWaits(t, got, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6, 6, 7, 7, 7, 8, 8)
	}
}

// These are Andrew Jenner's figures for the real card.
func TestColorAdapterWaitStates(t *testing.T) {
	got := waits(t, machinetest.New(t, "xt"), "color.buffer", 0xB800)
	wantWaits(t, got, 3, 4, 4, 4, 5, 5, 5, 6, 6, 6, 7, 7, 7, 8, 8, 8)
}

func TestConvertibleRefreshBufferHasTwoWaitStates(t *testing.T) {
	m := machinetest.New(t, "convertible")
	m.Until("Ready")
	wantWaits(t, slices.Compact(waits(t, m, "refresh_buffer", 0xB800)), 2)
}

// xtWithRefresh has timer 1 ask for refresh every 72 clocks, as a BIOS does, and then runs a program.
func xtWithRefresh(t *testing.T, program string) *machinetest.Machine {
	m := machinetest.New(t, "xt")
	m.Start("1000:0000", machinetest.X86(t, `
	cli
	mov al, 58h		; channel 0 reads a byte at each request, for ever
	out 0Bh, al
	mov al, 0
	out 0Ah, al
	mov al, 54h
	out 43h, al
	mov al, 18
	out 41h, al
`+program))
	m.Run(sim.Millisecond)
	return m
}

// In a capture of a real 5150, DACK0 comes two clocks after the processor's cycle ends, and a cycle
// that was due next ends seven clocks after DACK0. So refresh makes a gap of five clocks.
func TestXTRefreshDelaysABusyBusByFiveClocks(t *testing.T) {
	m := xtWithRefresh(t, "times 4000 mov ax, 1234h")
	clock := m.Stats().Processors[0].Clock
	var last, gapBegan int64
	gaps, toDACK := map[int64]int{}, map[int64]int{}
	var dack *sim.Input
	dack, _ = m.Machine.Probe(sim.PinOf("dma", "dack0"), func() {
		if dack.High() {
			gapBegan = clock.Cycles(m.Machine.EventTime())
		}
	})
	m.Machine.Bus("mem").Observe(func(c sim.BusCycle) {
		if c.Master != "cpu" {
			return
		}
		start := clock.Cycles(c.Time)
		if last != 0 && start > last {
			gaps[start-last]++
			toDACK[start+4-gapBegan]++
		}
		last = start + 4
	})
	m.Run(5 * sim.Millisecond)
	// A request that comes in a cycle's last clock is granted a clock after it, as in the capture.
	if gaps[5]+gaps[6] < 330 || len(gaps) > 2 || len(toDACK) != 1 || toDACK[7] == 0 {
		t.Errorf("gaps %v; clocks from DACK0 to the end of the next cycle %v", gaps, toDACK)
	}
}

// Refresh does not stop the execution unit, so it takes next to nothing from a run of divisions.
func TestXTRefreshHardlySlowsArithmetic(t *testing.T) {
	const divisions = "xor ax, ax\ncwd\nmov bx, 7\nagain: times 100 div bx\njmp again"
	instructions := func(m *machinetest.Machine) float64 {
		before := m.Stats().Processors[0].Instructions
		m.Run(sim.Second / 10)
		return float64(m.Stats().Processors[0].Instructions - before)
	}
	quiet := machinetest.New(t, "xt")
	quiet.Start("1000:0000", machinetest.X86(t, "cli\n"+divisions))
	near(t, "the share left", instructions(xtWithRefresh(t, divisions))/instructions(quiet), 1, 0.003)
}

// A program that changes the palette on each line counts clocks between its writes. This loop comes
// to a little less than the 304 clocks of a line, and the gate array's slots make up the rest.
func TestPCjrPaletteWritesLockToTheScanLine(t *testing.T) {
	m := pcjrAt(t, "clock.crystal / 3")
	m.Start("2000:0000", machinetest.X86(t, `
	cli
	mov dx, 3DAh
	%rep 20
	in al, dx
	out dx, al
	out dx, al
	out dx, al
	times 63 nop
	%endrep
	hlt`))
	clock := m.Stats().Processors[0].Clock
	var ends []int64
	m.Machine.Bus("io").Observe(func(c sim.BusCycle) {
		if c.Access == sim.Read {
			ends = append(ends, clock.Cycles(c.Time)+c.Wait)
		}
	})
	m.Run(2 * sim.Millisecond)
	for i := 5; i < 20; i++ {
		near(t, "a turn of the loop", float64(ends[i]-ends[i-1]), 304, 0)
	}
}
