package serial

import "wirewrap/runtime/link"

// Transmitter shifts out one character. The zero Transmitter is idle.
type Transmitter struct {
	Frame  uint16 // the start bit lowest, then the payload, then ones
	Start  int64
	Period int64 // of one bit
	End    int64 // of the stop bits
}

// Send starts a character at now.
func (t *Transmitter) Send(value byte, f link.SerialFormat, now, period int64) {
	n := 1 + f.PayloadBits()
	stop := (int64(f.StopHalves)*period + 1) / 2
	*t = Transmitter{
		Frame:  f.Payload(value)<<1 | 0xFFFF<<n,
		Start:  now,
		Period: period,
		End:    now + int64(n)*period + stop,
	}
}

// Busy reports whether the character is still going out at now.
func (t *Transmitter) Busy(now int64) bool { return now < t.End }

// Level returns the level at now, and when it next changes or the character ends.
func (t *Transmitter) Level(now int64) (mark bool, next int64) {
	if !t.Busy(now) || now < t.Start || t.Period <= 0 {
		return true, t.End
	}
	bit := (now - t.Start) / t.Period
	level := t.Frame >> bit & 1
	for bit < 16 && t.Frame>>bit&1 == level {
		bit++
	}
	return level == 1, min(t.Start+bit*t.Period, t.End)
}

// Character is what a receiver made of one frame.
type Character struct {
	Value        byte
	ParityError  bool
	FramingError bool // the stop bit was a space
	Break        bool // every bit was a space
}

// Receiver samples each bit in its middle, working from the line's edges alone. The
// zero Receiver waits for a start bit on a marking line.
type Receiver struct {
	Spacing bool // the line's level
	Active  bool // a start bit has begun
	Format  link.SerialFormat
	Start   int64
	Period  int64
	Sampled int // bits so far, the start bit included
	Frame   uint16
}

// Edge reports the line's level from now on. Call Finish first if it is due. A period
// of zero ignores start bits.
func (r *Receiver) Edge(mark bool, f link.SerialFormat, now, period int64) {
	r.sample(now - 1)
	if !r.Active && !r.Spacing && !mark && period > 0 {
		*r = Receiver{Active: true, Format: f, Start: now, Period: period}
	}
	r.Spacing = !mark
}

// Due returns when to call Finish: the middle of the first stop bit. It has meaning
// only while the receiver is Active.
func (r *Receiver) Due() int64 { return r.middle(r.Format.PayloadBits() + 1) }

func (r *Receiver) middle(bit int) int64 { return r.Start + int64(bit)*r.Period + r.Period/2 }

func (r *Receiver) sample(until int64) {
	for ; r.Active && r.Sampled < 16 && r.middle(r.Sampled) <= until; r.Sampled++ {
		if !r.Spacing {
			r.Frame |= 1 << r.Sampled
			r.Active = r.Sampled > 0 // a start bit that did not last was noise
		}
	}
}

// Finish returns the character, if one is complete at now.
func (r *Receiver) Finish(now int64) (c Character, ok bool) {
	if !r.Active || now < r.Due() {
		return c, false
	}
	r.sample(r.Due())
	if !r.Active {
		return c, false
	}
	r.Active = false
	f, n := r.Format, r.Format.PayloadBits()
	payload := r.Frame >> 1 & (1<<n - 1)
	c.Value = byte(payload & (1<<f.DataBits - 1))
	c.ParityError = payload != f.Payload(c.Value)
	c.FramingError = r.Frame>>(n+1)&1 == 0
	c.Break = r.Frame == 0
	return c, true
}
