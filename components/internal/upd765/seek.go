package upd765

import "wirewrap/runtime/sim"

const (
	recalibrateSteps = 77
	pollTime         = 1024 * sim.Microsecond
	// selectTime is a short delay in which a board can select a drive from the unit pins.
	selectTime = 500 * sim.Nanosecond
)

// unit is what the controller keeps for each drive, so that all four can seek at once.
type unit struct {
	PCN           byte `json:"pcn"`
	NCN           byte `json:"ncn"`
	Recalibrating bool `json:"recalibrating"`
	Steps         int  `json:"steps"`   // left before RECALIBRATE gives up
	Busy          bool `json:"busy"`    // from the command until its end is sensed
	Ready         bool `json:"ready"`   // at the last poll
	Pending       bool `json:"pending"` // ST0 waits for SENSE INTERRUPT STATUS
	ST0           byte `json:"st0"`
}

func (c *chip) startSeek() {
	u := &c.s.Units[c.unit()]
	u.Busy, u.Pending = true, false
	u.Recalibrating = c.opcode() == recalibrate
	u.NCN = c.s.Command[atNCN]
	u.ST0 = st0SE | c.s.Command[atUnit]&(unitMask|headBit)
	if u.Recalibrating {
		u.PCN, u.Steps = 0, recalibrateSteps
	}
	c.stepTimers[c.unit()].After(selectTime)
}

// refusedForSeek reports whether a seek makes the command that is arriving invalid. Nothing is read
// or written while a unit is busy, and the end of a seek must be sensed before anything else is
// done. Another seek is let through, since overlapped seeks could not otherwise be relied on.
func (c *chip) refusedForSeek() bool {
	var busy, ended bool
	for _, u := range &c.s.Units {
		busy = busy || u.Busy
		ended = ended || u.Busy && u.Pending
	}
	switch c.opcode() {
	case senseInterruptStatus, seek, recalibrate:
		return false
	case specify, senseDriveStatus:
		return ended
	}
	return busy
}

// step moves a unit's head by one cylinder, or ends its seek.
func (c *chip) step(number int) {
	u, d := &c.s.Units[number], c.drive(number)
	switch {
	case !c.ready(number):
		u.ST0 |= st0Abnormal | st0NR
	case u.Recalibrating && d != nil && d.Track0(), !u.Recalibrating && u.PCN == u.NCN:
		// The head has arrived.
	case u.Recalibrating && u.Steps <= 0:
		u.ST0 |= st0Abnormal | st0EC
	default:
		inward := !u.Recalibrating && u.NCN > u.PCN
		switch {
		case u.Recalibrating:
			u.Steps--
		case inward:
			u.PCN++
		default:
			u.PCN--
		}
		if d != nil {
			d.Step(inward)
		}
		c.stepTimers[number].After(c.scaled(sim.Time(16-c.s.SRT) * sim.Millisecond))
		return
	}
	u.Pending = true
	u.Ready = c.ready(number)
	c.driveOutputs()
}

func (c *chip) schedulePoll() {
	if c.pollTimer.When() == sim.Never {
		c.pollTimer.After(c.scaled(pollTime))
	}
}

// poll looks for a change of RDY between commands. Reset forgets RDY, which is why
// four interrupts follow it where RDY is tied high.
func (c *chip) poll() {
	if c.reset.High() || c.s.Phase != commandPhase {
		return
	}
	for number := range c.s.Units {
		u, ready := &c.s.Units[number], c.ready(number)
		if ready != u.Ready && !u.Busy && !u.Pending {
			u.Ready, u.Pending = ready, true
			u.ST0 = st0ReadyChange | bitIf(!ready, st0NR) | byte(number)
		}
	}
	c.driveOutputs()
}

// forgetReadyChanges drops the changes of RDY that were never sensed. A PC's BIOS senses only
// the first of the four that follow reset, and then needs INT to rise again for its seek.
func (c *chip) forgetReadyChanges() {
	for number := range c.s.Units {
		u := &c.s.Units[number]
		u.Pending = u.Pending && u.Busy
	}
	c.driveOutputs()
}

// senseInterrupt reports the ends of seeks before changes of RDY.
func (c *chip) senseInterrupt() {
	c.poll()
	var first *unit
	for number := range c.s.Units {
		if u := &c.s.Units[number]; u.Pending && (first == nil || u.Busy && !first.Busy) {
			first = u
		}
	}
	if first == nil {
		c.report(st0Invalid)
		return
	}
	first.Pending, first.Busy = false, false
	c.report(first.ST0, first.PCN)
}
