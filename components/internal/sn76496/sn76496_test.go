package sn76496

import (
	"math"
	"math/rand/v2"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// tick is 16 clocks at the bench's 4 MHz.
const tick = 4 * sim.Microsecond

func bench(t *testing.T, commands ...byte) *simtest.Bench {
	b := simtest.New(t, simtest.Setup{Kind: Kind, Values: sim.Values{"clock": {Clock: sim.Hertz(4e6)}}})
	b.Write("data", 0, commands...)
	return b
}

func TestPeriods(t *testing.T) {
	for name, c := range map[string]struct {
		commands  []byte
		high, low sim.Time
	}{
		"tone 1":                {[]byte{0x8E, 0x0F, 0x90}, 254, 254},
		"tone 2, swept":         {[]byte{0xB0, 0xA1, 0x01, 0x02}, 33, 33},
		"tone 3, low bits":      {[]byte{0xC1, 0x01, 0xC2, 0xD0}, 18, 18},
		"period 0":              {[]byte{0x80, 0x00, 0x90}, 1024, 1024},
		"periodic noise, N/512": {[]byte{0xE0, 0xF0}, 32, 14 * 32},
		"N/2048":                {[]byte{0xE2, 0xF0}, 128, 14 * 128},
		"noise from tone 3":     {[]byte{0xC5, 0x00, 0xE3, 0xF0}, 10, 14 * 10},
	} {
		b := bench(t, c.commands...)
		trace := b.Trace("out")
		b.Run(5000 * tick)
		if e := *trace; len(e) < 3 || e[1].At-e[0].At != c.high*tick || e[2].At-e[1].At != c.low*tick {
			t.Errorf("%s: got %v", name, e[:min(len(e), 3)])
		}
	}
}

func TestAttenuatorAndUltrasonicMean(t *testing.T) {
	b := bench(t, 0x81, 0x00, 0x9F)
	trace := b.Trace("out")
	for step := range 15 {
		b.Write("data", 0, byte(step)) // a data byte goes to the latched register
		b.Run(100 * tick)
		want := sim.FullScale / 8 * math.Pow(10, -2*float64(step)/20)
		if got := float64(b.Get("out")); math.Abs(got-want) > 1 {
			t.Errorf("step %d: got %v, want %v", step, got, want)
		}
	}
	if stall := b.Write("data", 0, 0x9F); stall != 8*sim.Microsecond {
		t.Errorf("a write took %v", stall)
	}
	if len(*trace) != 16 || b.Get("out") != 0 {
		t.Errorf("got %v", *trace)
	}
}

func TestWhiteNoiseAgainstABitwiseRegister(t *testing.T) {
	b := bench(t, 0xE4, 0xF0)
	var heard *sim.Input
	heard, _ = b.Machine.Probe(sim.PinOf(simtest.Part, "out"), func() {})
	register := uint16(0x4000)
	for i := range int64(40000) {
		register = register>>1 | (register^register>>1)&1<<14
		b.Run(32 * tick)
		leap := noise{Bits: noiseSeed, White: true}
		if i%999 == 0 {
			leap.shift(i + 1)
			if leap.Bits != register {
				t.Fatalf("%d shifts at once gave %04X, want %04X", i+1, leap.Bits, register)
			}
		}
		if heard.High() != (register&1 != 0) {
			t.Fatalf("wrong output after %d shifts", i+1)
		}
	}
}

func TestStateDoesNotDependOnListening(t *testing.T) {
	random := rand.New(rand.NewPCG(76, 496))
	heard, unheard := bench(t), bench(t)
	in, _ := heard.Machine.Probe(sim.PinOf(simtest.Part, "out"), func() {})
	for i := range 1000 {
		value, wait := byte(random.Uint32()), sim.Time(random.Int64N(int64(3*sim.Millisecond)))
		for _, b := range []*simtest.Bench{heard, unheard} {
			b.Write("data", 0, value)
			b.Run(wait)
		}
		if i%20 == 0 {
			unheard = unheard.Twin()
			if heard.Hash() != unheard.Hash() || in.Get() != unheard.Get("out") {
				t.Fatalf("they differ after %d writes", i+1)
			}
		}
	}
}
