package daisy_test

import (
	"fmt"
	"slices"
	"testing"

	"wirewrap/components/internal/shared/daisy"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// chip has two sources, with the vectors 10h and 12h.
type chip struct {
	*simtest.Bench
	t            *testing.T
	link         *daisy.Link
	sources      [2]daisy.Source
	acknowledged []int
}

func newChip(t *testing.T) *chip {
	c := &chip{t: t}
	build := func(ctx *sim.Context) error {
		c.link = daisy.NewLink(ctx, func(n int) { c.acknowledged = append(c.acknowledged, n) })
		for n := range c.sources {
			c.sources[n] = daisy.Source{Vector: byte(0x10 + 2*n), Enabled: true}
			c.link.Add(&c.sources[n], ctx.InterruptLine(fmt.Sprint(n)))
		}
		return nil
	}
	c.Bench = simtest.New(t, simtest.Setup{Kind: &sim.Kind{Pins: daisy.Pins, Build: build}})
	return c
}

func (c *chip) raise(source int) { c.Do(func() { c.link.Raise(source) }) }

func (c *chip) wantPins(when string, request, enableOut uint64) {
	c.t.Helper()
	if c.Get("int") != request || c.Get("ieo") != enableOut {
		c.t.Errorf("%s: int is %d and ieo is %d", when, c.Get("int"), c.Get("ieo"))
	}
}

func (c *chip) wantVector(want uint64) {
	c.t.Helper()
	c.Pulse("inta")
	if got := c.Get("vector"); got != want {
		c.t.Errorf("the vector is %02X, want %02X", got, want)
	}
}

func TestASourceBlocksLaterOnesFromItsRequestUntilRETI(t *testing.T) {
	c := newChip(t)
	c.wantPins("idle", 0, 1)
	c.raise(1)
	c.raise(0)
	c.wantPins("asking", 1, 0)
	c.wantVector(0x10)
	c.wantPins("in service", 0, 0)
	c.wantVector(0xFF)
	c.Pulse("reti")
	c.wantPins("the second asking", 1, 0)
	c.wantVector(0x12)
	c.Pulse("reti")
	c.wantPins("done", 0, 1)
	if !slices.Equal(c.acknowledged, []int{0, 1}) {
		t.Errorf("acknowledged %v", c.acknowledged)
	}
}

func TestAnEarlierSourceInterruptsALaterOneAndReturnsFirst(t *testing.T) {
	c := newChip(t)
	c.raise(1)
	c.wantVector(0x12)
	c.raise(0)
	c.wantVector(0x10)
	c.Pulse("reti")
	if c.sources[0].InService || !c.sources[1].InService {
		t.Errorf("after one RETI: %+v", c.sources)
	}
}

func TestASourceThatOnlyAsksLetsRETIPass(t *testing.T) {
	c := newChip(t)
	c.raise(0)
	c.Set("reti", 1)
	c.wantPins("during RETI", 1, 1)
	c.Set("reti", 0)
	c.wantPins("after it", 1, 0)
}

func TestAChipIsDeafWhileOneBeforeItIsServed(t *testing.T) {
	c := newChip(t)
	c.raise(1)
	c.wantVector(0x12)
	c.Set("iei", 0)
	c.Pulse("reti")
	c.raise(0)
	c.wantPins("blocked", 0, 0)
	c.wantVector(0xFF)
	if !c.sources[0].Pending || !c.sources[1].InService {
		t.Errorf("the chip took another's acknowledge or RETI: %+v", c.sources)
	}
	c.Set("iei", 1)
	c.wantPins("free again", 1, 0)
}

func TestADisabledSourceRemembersItsFirstRequest(t *testing.T) {
	c := newChip(t)
	c.sources[0].Enabled = false
	c.Run(sim.Second)
	for range 2 {
		c.raise(0)
		c.Run(sim.Millisecond)
	}
	c.wantPins("disabled", 0, 1)
	c.sources[0].Enabled = true
	c.Do(c.link.Update)
	c.wantVector(0x10)
	if line := c.Machine.Stats().Interrupts[0]; line.Taken != 1 || line.MaxLatency != 2*sim.Millisecond {
		t.Errorf("counted %+v", line)
	}
}
