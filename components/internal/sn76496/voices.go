package sn76496

import "math/bits"

// divider is a ten-bit counter and the flip-flop that it toggles.
type divider struct {
	Period uint16 `json:"period"`
	Count  uint16 `json:"count"` // ticks before the one that toggles
	High   bool   `json:"high"`
}

func (d *divider) period() int64      { return int64((d.Period-1)&0x3FF) + 1 }
func (d *divider) untilToggle() int64 { return int64(d.Count) + 1 }

// advance lets ticks pass and returns how often the flip-flop rose.
func (d *divider) advance(ticks int64) (rises int64) {
	if ticks > int64(d.Count) {
		return d.toggle(ticks)
	}
	d.Count -= uint16(ticks)
	return 0
}

// toggle is advance for enough ticks to toggle the flip-flop.
func (d *divider) toggle(ticks int64) (rises int64) {
	past, period := ticks-d.untilToggle(), d.period()
	toggles := int64(1)
	if past >= period {
		toggles, past = 1+past/period, past%period
	}
	d.Count = uint16(period - 1 - past)
	rises = toggles / 2
	if toggles%2 == 1 {
		d.High = !d.High
		if d.High {
			rises++
		}
	}
	return rises
}

const (
	noiseBits   = 15
	noiseMask   = 1<<noiseBits - 1
	noiseSeed   = 1 << (noiseBits - 1)
	whitePeriod = 1<<noiseBits - 1

	controlFB = 0x04
	controlNF = 0x03
)

// noise is the shift register, whose lowest bit is the output.
type noise struct {
	Bits     uint16  `json:"bits"`
	White    bool    `json:"white"`
	FromTone bool    `json:"from_tone"`
	Rate     divider `json:"rate"`
}

func (n *noise) control(value byte) {
	n.Bits = noiseSeed
	n.White = value&controlFB != 0
	n.FromTone = value&controlNF == controlNF
	n.Rate.Period = 512 / (2 * prescale) << (value & controlNF)
}

func (n *noise) shift(times int64) {
	if n.White {
		times %= whitePeriod
	} else {
		times %= noiseBits
	}
	// The feedback for the next 14 shifts is already in the register.
	for times > 0 {
		step, feedback := min(times, noiseBits-1), n.Bits
		if n.White {
			feedback ^= n.Bits >> 1
		}
		n.Bits = (n.Bits>>step | feedback<<(noiseBits-step)) & noiseMask
		times -= step
	}
}

// level returns the output and the ticks for which it is sure to last.
func (n *noise) level(tone *divider) (high bool, ticks int64) {
	d := &n.Rate
	if n.FromTone {
		d = tone
	}
	// The output holds for as many shifts as the register has equal bits at its low end.
	differing := n.Bits
	if n.Bits&1 != 0 {
		differing = ^n.Bits
	}
	run := min(bits.TrailingZeros16(differing), noiseBits)
	ticks = d.untilToggle() + 2*int64(run-1)*d.period()
	if d.High {
		ticks += d.period()
	}
	return n.Bits&1 != 0, ticks
}
