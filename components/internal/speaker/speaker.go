package speaker

import "wirewrap/runtime/sim"

// Kind is the speaker.
var Kind = &sim.Kind{
	Name:    "speaker",
	Summary: "A loudspeaker or audio output",
	Limit:   32,
	Doc: "Each change of level becomes a step limited to 20 kHz, which delays the sound by a " +
		"third of a millisecond. A steady level fades to silence (a 15 Hz high-pass). While the " +
		"host is not listening it costs nothing.",
	Omits: []string{"The resonances of a real cone or piezo disc."},
	Attributes: []sim.Attribute{
		{
			Name: "volume", Type: sim.IntType, Max: 100, Default: sim.Value{Int: 50},
			Doc: "The size of a step from 0 to `full_scale`, in percent of the highest sample.",
		},
		{
			Name: "full_scale", Type: sim.IntType, Min: 1, Max: 1<<inputWidth - 1,
			Default: sim.Value{Int: sim.FullScale},
			Doc: "The highest level of `in`, above which it clips: 1 for a logic level, or " +
				"more than the default for a sum of sounds.",
		},
		{
			Name: "lowpass", Type: sim.ClockType,
			Doc: "The corner of a one-pole low-pass filter, from 20 Hz to 20 kHz. By default there is none.",
		},
	},
	Pins: []sim.Pin{{Name: "in", Type: sim.In, Width: inputWidth, Doc: "The sound."}},
	Reshape: func(v sim.Values, _ *sim.Shape) error {
		corner := v["lowpass"].Clock
		if !corner.IsZero() && (hertz(corner) < 20 || hertz(corner) > cutoff) {
			return sim.Blame("lowpass", "the corner must be from 20 Hz to 20 kHz, not %s", corner)
		}
		return nil
	},
	Build: build,
}

const (
	inputWidth = 24
	loudest    = 1<<15 - 1
)

// stepClock ticks once for each position that a step can have between samples.
var stepClock = sim.Hertz(sim.SampleRate << positionBits)

func hertz(c sim.Clock) int64 { return c.Cycles(sim.Second) }

// presentation lets a resumed run give the samples that an unbroken one would.
type presentation struct {
	Tail *savedSound `json:"tail,omitempty"`
}

// savedSound is the state of the filters, and the sound not yet mixed, when the machine was
// saved.
type savedSound struct {
	At      sim.Time `json:"at"`
	Filters filters  `json:"filters"`
	Slopes  []int64  `json:"slopes,omitempty"`
}

type speaker struct {
	presentation
	ctx               *sim.Context
	in                *sim.Input
	volume, fullScale int64
	listening         bool
	synth             synth
}

func build(ctx *sim.Context) error {
	v := ctx.Values()
	s := &speaker{ctx: ctx, volume: v["volume"].Int, fullScale: v["full_scale"].Int}
	s.synth.setLowPass(hertz(v["lowpass"].Clock))
	s.in = ctx.PresentationWatch("in", func() { s.synth.step(s.position(), s.level()) })
	s.in.Watch(false)
	ctx.Presentation("sound", &s.presentation)
	ctx.OnSave(s.save)
	ctx.OnRestore(func() {
		if s.listening {
			s.start()
		}
	})
	ctx.Expose(ctx.Name(), sim.Speaker(s))
	return nil
}

func (s *speaker) position() int64 { return stepClock.Cycles(s.ctx.Now()) }

func (s *speaker) level() int64 {
	return min(int64(s.in.Get()), s.fullScale) * s.volume * loudest / (100 * s.fullScale)
}

func (s *speaker) Listen(on bool) {
	if on == s.listening {
		return
	}
	s.listening = on
	s.in.Watch(on)
	if on {
		s.start()
	}
}

// start continues the saved sound if no time has passed since it was saved. Otherwise it starts
// from silence.
func (s *speaker) start() {
	now := s.position() >> positionBits
	t := s.Tail
	justSaved := t != nil && t.At == s.ctx.Now()
	if justSaved && t.Filters.Next >= 0 && t.Filters.Next <= now+1 {
		s.synth.reset(t.Filters, t.Slopes)
	} else {
		s.synth.reset(filters{Next: now, Level: s.level()}, nil)
	}
	s.Tail = nil
}

func (s *speaker) save() {
	if s.listening {
		s.Tail = &savedSound{s.ctx.Now(), s.synth.filters, s.synth.pending()}
	} else if s.Tail != nil && s.Tail.At != s.ctx.Now() {
		s.Tail = nil
	}
}

func (s *speaker) Mix(first int64, mix []int32) {
	if !s.listening {
		return
	}
	s.Tail = nil
	s.synth.skipTo(first)
	s.synth.mix(mix[min(s.synth.Next-first, int64(len(mix))):])
}
