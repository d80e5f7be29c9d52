package upd765

import (
	"wirewrap/internal/format/floppy"
	"wirewrap/runtime/sim"
)

// stage says what the transfer's timer waits for.
type stage uint8

const (
	headLoad stage = iota
	spinning       // a disk at speed under a settled head
	indexHole
	idField
	nextByte
	byteServed
	fieldEnd
	trackEnd
)

// transfer is the execution phase of a command that uses the head.
type transfer struct {
	Stage stage     `json:"stage"`
	ID    floppy.ID `json:"id"`
	Head  int       `json:"head"`
	ST1   byte      `json:"st1"`
	ST2   byte      `json:"st2"`
	TC    bool      `json:"tc"`

	Begun    bool `json:"begun"`     // READ A TRACK or FORMAT has seen the index hole
	Indexes  int  `json:"indexes"`   // seen during this search
	SawID    bool `json:"saw_id"`    // during this search
	WrongC   byte `json:"wrong_c"`   // the bits for ST2 if the search fails
	Sector   int  `json:"sector"`    // its place on the track
	Count    int  `json:"count"`     // sectors done
	BadData  bool `json:"bad_data"`  // the sector will fail its CRC
	Unequal  bool `json:"unequal"`   // a scan has met a byte that differs
	ScanMiss bool `json:"scan_miss"` // that byte failed the scan's condition

	Start        sim.Time `json:"start"` // when the field's first byte falls due
	End          sim.Time `json:"end"`   // when its CRC has passed
	Position     int      `json:"position"`
	Length       int      `json:"length"`
	Request      bool     `json:"request"`
	Acknowledged bool     `json:"acknowledged"`
}

func (c *chip) startTransfer() {
	command := &c.s.Command
	id := c.x.ID
	if c.opcode() != readID && c.opcode() != formatTrack {
		id = floppy.ID{C: command[atC], H: command[atH], R: command[atR], N: command[atN]}
	}
	c.s.Phase = executionPhase
	*c.x = transfer{ID: id, Head: int(command[atUnit] & headBit / headBit)}
	c.timer.After(selectTime)
}

func (c *chip) wait(next stage, until sim.Time) {
	c.x.Stage = next
	c.timer.At(until)
}

func (c *chip) byteTime() sim.Time {
	if c.fm() {
		return c.scaled(32 * sim.Microsecond)
	}
	return c.scaled(16 * sim.Microsecond)
}

func (c *chip) advance() {
	switch c.x.Stage {
	case headLoad:
		c.begin()
	case spinning:
		c.search()
	case indexHole:
		c.indexPassed()
	case idField:
		c.idPassed()
	case nextByte:
		c.request()
	case byteServed:
		c.byteMissed()
	case fieldEnd:
		c.fieldPassed()
	case trackEnd:
		c.endFormat()
	}
	c.driveOutputs()
}

// begin checks the drive and then loads the head. The checks come first because the PCjr's BIOS
// detects a protected disk by the execution phase never starting.
func (c *chip) begin() {
	d := c.drive(c.unit())
	switch {
	case !c.ready(c.unit()), !c.forceReady.High() && c.x.Head == 1 && !d.TwoSided():
		c.finish(st0Abnormal | st0NR)
	case (c.writes() || c.opcode() == formatTrack) && d != nil && d.Protected():
		c.fail(st1NW, 0)
	case c.ctx.Now() >= c.s.Unloads:
		c.s.Unloads = sim.Never
		c.timer.After(c.headLoadTime())
	default:
		c.s.Unloads = sim.Never
		c.search()
	}
}

// headLoadTime is HLT in units of 2 ms, where 0 means 128.
func (c *chip) headLoadTime() sim.Time {
	return c.scaled(sim.Time((c.s.HLT-1)&0x7F+1) * 2 * sim.Millisecond)
}

// headUnloadTime is HUT in units of 16 ms, where 0 means 16.
func (c *chip) headUnloadTime() sim.Time {
	return c.scaled(sim.Time((c.s.HUT-1)&0x0F+1) * 16 * sim.Millisecond)
}

// driveChanged is called when a drive has been selected, started, stopped or emptied.
func (c *chip) driveChanged() {
	switch {
	case c.s.Phase != executionPhase || c.x.Stage == headLoad:
		c.schedulePoll()
	case !c.ready(c.unit()):
		c.s.Units[c.unit()].Ready = false
		c.finish(st0ReadyChange | st0NR)
		c.driveOutputs()
	case c.x.Stage == spinning:
		c.search()
	case !c.underHead():
		// The field under way is lost, and must not land on another disk.
		c.x.Request, c.x.Acknowledged = false, false
		c.fail(st1DE, st2DD)
		c.driveOutputs()
	}
}

// underHead reports whether the command can go on: it is between fields, or its disk still turns.
func (c *chip) underHead() bool {
	d := c.drive(c.unit())
	return c.x.Stage == indexHole || c.x.Stage == idField || d != nil && d.Ready()
}

func (c *chip) track() *floppy.Track {
	if d := c.drive(c.unit()); d != nil && d.Ready() {
		return d.Track(c.x.Head, c.rate(), c.fm())
	}
	return nil
}

// search waits for the next ID field or the index hole, whichever comes first.
func (c *chip) search() {
	d, now := c.drive(c.unit()), c.ctx.Now()
	if d == nil {
		c.wait(spinning, sim.Never)
		return
	}
	from, revolution := d.Spin()
	if from > now {
		c.wait(spinning, from)
		return
	}
	index, byteTime := now-now%revolution, c.byteTime()
	if t := c.track(); t != nil && (c.x.Begun || !c.startsAtIndex()) {
		position := int((now - index + byteTime - 1) / byteTime)
		length := int(revolution/byteTime) - 1
		if sector, end, ok := t.NextID(position, length); ok {
			c.x.Sector = sector
			c.wait(idField, index+sim.Time(end)*byteTime)
			return
		}
	}
	c.wait(indexHole, index+revolution)
}

func (c *chip) startsAtIndex() bool { return c.opcode() == readTrack || c.opcode() == formatTrack }

func (c *chip) indexPassed() {
	if d := c.drive(c.unit()); d == nil || !d.Ready() {
		c.search()
		return
	}
	c.x.Begun = true
	c.x.Indexes++
	switch {
	case c.opcode() == formatTrack:
		c.formatSector(c.ctx.Now() + sim.Time(floppy.LayoutOf(c.fm()).Preamble)*c.byteTime())
	case c.x.Indexes < 2:
		c.search()
	case c.x.SawID:
		c.fail(st1ND, c.x.WrongC)
	default:
		c.fail(st1MA|bitIf(c.opcode() == readID, st1ND), 0)
	}
}

func (c *chip) idPassed() {
	t := c.track()
	if t == nil || c.x.Sector >= len(t.Sectors) {
		c.search()
		return
	}
	s := &t.Sectors[c.x.Sector]
	c.x.SawID = true
	switch {
	case c.opcode() == readID && !s.BadID:
		c.x.ID = s.ID
		c.finish(0)
	case c.opcode() == readTrack:
		c.x.ST1 |= bitIf(s.ID != c.x.ID, st1ND) | bitIf(s.BadID, st1DE)
		c.startSector(s)
	case c.opcode() == readID || s.ID != c.x.ID:
		if s.C != c.x.ID.C {
			c.x.WrongC |= st2WC | bitIf(s.C == 0xFF, st2BC)
		}
		c.search()
	case s.BadID:
		c.fail(st1DE, 0)
	default:
		c.startSector(s)
	}
}

func (c *chip) tcChanged() {
	if !c.tc.High() || c.s.Phase != executionPhase || c.opcode() == readID {
		return
	}
	switch c.x.Stage {
	case headLoad, spinning, indexHole, idField:
		c.finish(0)
	case nextByte, fieldEnd, trackEnd:
		c.x.TC = true
	case byteServed:
		// A DMA controller raises TC before it moves its last byte.
		c.x.TC = true
		if c.s.ND {
			c.x.Request = false
			c.wait(fieldEnd, c.x.End)
		}
	}
	c.driveOutputs()
}

func (c *chip) fail(st1, st2 byte) {
	c.x.ST1 |= st1
	c.x.ST2 |= st2
	c.finish(st0Abnormal)
}

func (c *chip) finish(st0 byte) {
	x := c.x
	if x.ST1 != 0 {
		st0 |= st0Abnormal
	}
	c.timer.Stop()
	x.Request = false
	x.Acknowledged = false
	c.s.Interrupt = true
	if c.s.Unloads > c.ctx.Now() {
		c.s.Unloads = c.ctx.Now() + c.headUnloadTime()
	}
	c.report(st0|byte(x.Head*headBit|c.unit()), x.ST1, x.ST2, x.ID.C, x.ID.H, x.ID.R, x.ID.N)
}
