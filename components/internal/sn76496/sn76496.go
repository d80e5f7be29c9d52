package sn76496

import (
	"math"

	"wirewrap/runtime/sim"
)

// Kind is the SN76496.
var Kind = &sim.Kind{
	Name:    "sn76496",
	Summary: "TI SN76496 sound generator: three tones and noise",
	Doc: "A write holds the bus for 32 clocks. A tone period of 0 acts as 1024. A tone above 20 " +
		"kHz comes out as its mean level, so samples played through its attenuator are heard.",
	Omits: []string{
		"The audio input.",
		"The random tones of power-on: it starts silent.",
		"The hang that a read causes: it does not answer reads.",
	},
	Attributes: []sim.Attribute{
		{
			Name: "clock", Type: sim.ClockType, Required: true,
			Doc: "The input clock. A tone of period n is this over 32n.",
		},
	},
	Pins: []sim.Pin{
		{
			Name: "out", Type: sim.Out, Width: sim.SoundWidth,
			Doc: "Sound: the sum of the voices, each up to a quarter of full scale.",
		},
	},
	Regions: []sim.Region{{Name: "data", Size: 1, Access: sim.Write, Doc: "The command port."}},
	Build:   build,
}

const (
	prescale     = 16 // clocks to a tick of the counters
	writeClocks  = 32
	highestHertz = 20000

	latchBit = 0x80
	off      = 15
)

// amplitude falls by 2 dB a step.
var amplitude = [off + 1]uint64{
	16383, 13013, 10337, 8211, 6522, 5181, 4115, 3269, 2597, 2062, 1638, 1301, 1034, 821, 652, 0,
}

type state struct {
	Tones       [3]divider `json:"tones"`
	Noise       noise      `json:"noise"`
	Attenuation [4]uint8   `json:"attenuation"`
	Register    uint8      `json:"register"`
	Ticks       int64      `json:"ticks"` // the tick to which the counters have caught up
}

type chip struct {
	state
	ctx        *sim.Context
	clock      sim.Clock
	ultrasonic int64 // the longest period that cannot be heard
	out        *sim.Waveform
}

func build(ctx *sim.Context) error {
	c := &chip{ctx: ctx, clock: ctx.Values()["clock"].Clock}
	c.ultrasonic = c.clock.Cycles(sim.Second) / (2 * prescale * highestHertz)
	c.Attenuation = [4]uint8{off, off, off, off}
	c.Noise.control(0)
	c.out = ctx.Waveform("out", c.level)
	ctx.Serve("data", sim.Handler{Write: c.write})
	ctx.State(&c.state)
	ctx.OnSave(c.catchUp)
	return nil
}

func (c *chip) catchUp() {
	now := c.clock.Cycles(c.ctx.Now()) / prescale
	ticks := now - c.Ticks
	c.Ticks = now
	c.Tones[0].advance(ticks)
	c.Tones[1].advance(ticks)
	toneRises := c.Tones[2].advance(ticks)
	shifts := c.Noise.Rate.advance(ticks)
	if c.Noise.FromTone {
		shifts = toneRises
	}
	if shifts > 0 {
		c.Noise.shift(shifts)
	}
}

func (c *chip) write(_ uint32, value byte) {
	c.catchUp()
	if value&latchBit != 0 {
		c.Register = value >> 4 & 7
	}
	voice := c.Register >> 1 & 3
	switch {
	case c.Register&1 != 0:
		c.Attenuation[voice] = value & 0xF
	case int(voice) == len(c.Tones):
		c.Noise.control(value)
	case value&latchBit != 0:
		c.Tones[voice].Period = c.Tones[voice].Period&^0xF | uint16(value&0xF)
	default:
		c.Tones[voice].Period = c.Tones[voice].Period&0xF | uint16(value&0x3F)<<4
	}
	c.out.Invalidate()
	c.ctx.Stall(c.clock.Time(writeClocks))
}

// level returns the sum of the voices, and when it will next change. A silent or ultrasonic voice
// causes no changes.
func (c *chip) level() (sum uint64, next sim.Time) {
	c.catchUp()
	ticks := int64(math.MaxInt64)
	for voice := range c.Tones {
		tone, loudness := &c.Tones[voice], amplitude[c.Attenuation[voice]&off]
		if loudness == 0 || tone.period() <= c.ultrasonic {
			sum += loudness / 2
			continue
		}
		if tone.High {
			sum += loudness
		}
		ticks = min(ticks, tone.untilToggle())
	}
	if loudness := amplitude[c.Attenuation[len(c.Tones)]&off]; loudness != 0 {
		high, lasts := c.Noise.level(&c.Tones[2])
		if high {
			sum += loudness
		}
		ticks = min(ticks, lasts)
	}
	if ticks == math.MaxInt64 {
		return sum, sim.Never
	}
	return sum, c.clock.Time((c.Ticks + ticks) * prescale)
}
