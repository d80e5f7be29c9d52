package i8088

import (
	"archive/zip"
	"encoding/binary"
	"io/fs"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/sim"
)

// The capture is Daniel Balsom's recording of an IBM 5150 that runs the Area 5150 demo. It is a
// sigrok file with two samples of five bytes to a clock. These are the places of its probes.
const (
	probeQueue  = 22 // QS1 and QS0
	probeStatus = 24 // S2 to S0
	probeINTR   = 28
	probeDREQ0  = 29

	probedAddress = 1<<19 - 1 // A19 had no probe
	bytesPerClock = 10

	// clocksBefore lines the capture up with a board whose display clock starts at tick 0.
	clocksBefore = 3
)

// The codes of the status pins, and the code of the queue pins for an instruction's first byte.
const (
	statusAcknowledge = iota
	statusIn
	statusOut
	statusHalt
	statusCode
	statusRead
	statusWrite
	statusPassive

	queueFirstByte = 1
)

// capture holds the probes' levels in the second half of each clock.
type capture []uint32

type capturedCycle struct {
	status     uint32
	address    uint32
	data       byte
	start, end sim.Ticks
}

func readCapture(t *testing.T) capture {
	archive, err := zip.OpenReader(testenv.Software(t, "area5150.sr"))
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	samples, err := fs.ReadFile(archive, "logic-1-1")
	if err != nil {
		t.Fatal(err)
	}
	clocks := make(capture, clocksBefore)
	for at := bytesPerClock / 2; at+4 <= len(samples); at += bytesPerClock {
		clocks = append(clocks, binary.LittleEndian.Uint32(samples[at:]))
	}
	return clocks
}

func (c capture) status(tick sim.Ticks) uint32 { return c[tick] >> probeStatus & 7 }

// beginsInstruction reports whether a first byte left the queue at a tick.
func (c capture) beginsInstruction(tick sim.Ticks) bool {
	return c[tick]>>probeQueue&3 == queueFirstByte
}

// cycles lists the bus cycles from a tick on. The status goes passive two clocks before each ends.
func (c capture) cycles(from sim.Ticks) (list []capturedCycle) {
	const margin = 100
	for tick := from; tick < sim.Ticks(len(c)-margin); tick++ {
		status, start := c.status(tick), tick
		for c.status(tick) != statusPassive {
			tick++
		}
		if status != statusPassive && status != statusHalt {
			list = append(list,
				capturedCycle{status, c[start] & probedAddress, byte(c[tick]), start, tick + 2})
		}
	}
	return list
}

// level is a probe as a waveform of a clock.
func (c capture) level(ctx *sim.Context, clock sim.Clock, probe int) func() (uint64, sim.Time) {
	return func() (uint64, sim.Time) {
		now := clock.Cycles(ctx.Now())
		level := c[now] >> probe & 1
		for next := now + 1; next < int64(len(c)); next++ {
			if c[next]>>probe&1 != level {
				return uint64(level), clock.Time(next)
			}
		}
		return uint64(level), sim.Never
	}
}
