package upd765

import (
	"wirewrap/internal/format/floppy"
	"wirewrap/runtime/sim"
)

const (
	gapFiller = 0x4E
	// scanAny matches every byte in a scan.
	scanAny = 0xFF
)

// startSector begins on the data field of a sector whose ID has just passed.
func (c *chip) startSector(s *floppy.Sector) {
	x, size, byteTime := c.x, floppy.Size(c.x.ID.N), c.byteTime()
	x.Position = 0
	x.Length = size
	x.BadData = false
	x.Unequal = false
	x.ScanMiss = false
	if x.ID.N == 0 && !c.scans() {
		x.Length = min(size, int(c.s.Command[atDTL]))
	}
	field := c.ctx.Now() + sim.Time(floppy.LayoutOf(c.fm()).ToData)*byteTime
	x.End = field + sim.Time(size+floppy.CRCBytes)*byteTime
	if c.writes() {
		// A byte to write is requested one byte time early. A byte read is offered one late.
		x.Start = field - byteTime
		clear(c.buffer[:size])
		c.awaitByte()
		return
	}
	if len(s.Data) == 0 {
		c.fail(st1MA, st2MD)
		return
	}
	if c.opcode() != readTrack && s.Deleted != (c.opcode() == readDeletedData) {
		x.ST2 |= st2CM
		if c.flag(flagSK) {
			x.Length, x.ScanMiss = 0, true
			c.wait(fieldEnd, x.End)
			return
		}
	}
	x.Start = field + byteTime
	x.BadData = s.BadData || len(s.Data) != size
	for i := copy(c.buffer[:size], s.Data); i < size; i++ {
		c.buffer[i] = gapFiller
	}
	*c.sectorsRead++
	c.awaitByte()
}

// awaitByte waits for the next byte's time, or for the end of the field if no more are wanted.
func (c *chip) awaitByte() {
	if x := c.x; x.Position < x.Length && !x.TC {
		c.wait(nextByte, x.Start+sim.Time(x.Position)*c.byteTime())
	} else {
		c.wait(fieldEnd, x.End)
	}
}

// request offers a byte or asks for one, and starts the time allowed for it.
func (c *chip) request() {
	if c.x.TC {
		c.awaitByte()
		return
	}
	margin := 3 * sim.Microsecond
	switch {
	case c.writes() || c.opcode() == formatTrack:
		margin = sim.Microsecond
	case c.fm():
		margin = 5 * sim.Microsecond
	}
	if !c.takesBytes() {
		c.s.Data = c.buffer[c.x.Position]
	}
	c.x.Request, c.x.Acknowledged = true, false
	c.wait(byteServed, c.ctx.Now()+c.byteTime()-c.scaled(margin))
}

func (c *chip) readByte() byte {
	if c.x.Request && !c.takesBytes() {
		c.served()
	}
	return c.s.Data
}

func (c *chip) writeByte(value byte) {
	if c.x.Request && c.takesBytes() {
		c.s.Data = value
		c.served()
	}
}

func (c *chip) dackChanged() {
	switch {
	case !c.x.Request || c.s.ND:
	case c.dack.High():
		c.x.Acknowledged = true
		c.driveOutputs()
	case c.x.Acknowledged:
		c.served()
	}
}

// served handles a byte that the host has taken or given in time.
func (c *chip) served() {
	x := c.x
	switch {
	case c.opcode() == formatTrack:
		c.buffer[x.Count*idBytes+x.Position] = c.s.Data
	case c.writes():
		c.buffer[x.Position] = c.s.Data
	case c.scans():
		c.compare(c.buffer[x.Position], c.s.Data)
	}
	x.Position++
	x.Request = false
	x.Acknowledged = false
	x.TC = x.TC || c.tc.High()
	c.awaitByte()
	c.driveOutputs()
}

// compare treats the sector as one number, most significant byte first.
func (c *chip) compare(disk, wanted byte) {
	if c.x.Unequal || disk == wanted || disk == scanAny || wanted == scanAny {
		return
	}
	c.x.Unequal = true
	c.x.ScanMiss = c.opcode() == scanEqual || (c.opcode() == scanLowOrEqual) != (disk < wanted)
}

// byteMissed runs when a byte's time is up. Unless DACK or TC has come, that is an overrun, and
// the command ends once the rest of the field has passed.
func (c *chip) byteMissed() {
	if c.x.Acknowledged {
		c.served()
		return
	}
	if !c.x.TC {
		c.x.ST1 |= st1OR
		*c.overruns++
	}
	c.x.Request = false
	c.wait(fieldEnd, c.x.End)
}

func (c *chip) fieldPassed() {
	x := c.x
	if c.opcode() == formatTrack {
		c.sectorFormatted()
		return
	}
	if d := c.drive(c.unit()); d != nil && c.writes() {
		d.WriteSector(x.Head, x.Sector, c.buffer[:floppy.Size(x.ID.N)], c.opcode() == writeDeletedData)
		*c.sectorsWritten++
	}
	if x.BadData {
		x.ST1 |= st1DE
		x.ST2 |= st2DD
	}
	lastMark := x.ST2&st2CM != 0 && !c.flag(flagSK)
	switch {
	case x.ST1&st1OR != 0, x.BadData && c.opcode() != readTrack:
		c.finish(st0Abnormal)
	case c.scans() && !x.ScanMiss:
		x.ST2 |= bitIf(!x.Unequal, st2SH)
		c.finish(0)
	case lastMark:
		x.ST2 |= bitIf(c.scans(), st2SN)
		c.finish(0)
	default:
		c.nextSector()
	}
}

// nextSector moves the ID on, as the data sheet's table of result IDs shows.
func (c *chip) nextSector() {
	x, eot, endOfCylinder := c.x, c.s.Command[atEOT], false
	x.Count++
	last, multitrack := x.ID.R == eot, c.flag(flagMT)
	if c.opcode() == readTrack {
		last = byte(x.Count) == eot
		multitrack = false
	}
	switch {
	case !last && c.scans():
		x.ID.R += max(c.s.Command[atSTP], 1)
	case !last:
		x.ID.R++
	case multitrack && x.Head == 0:
		x.ID.H, x.ID.R = x.ID.H^1, 1
	case !x.TC && !c.scans():
		// That table applies only to an end by TC. Without TC the ID stays as it is, and the
		// PCjr's BIOS counts the sectors moved from it.
		endOfCylinder = true
	default:
		x.ID.C++
		x.ID.H ^= bitIf(multitrack, 1)
		x.ID.R = 1
		endOfCylinder = true
	}
	switch {
	case c.scans() && (x.TC || endOfCylinder):
		x.ST2 |= st2SN
		c.finish(0)
	case x.TC:
		c.finish(0)
	case endOfCylinder:
		c.fail(st1EN, 0)
	default:
		if last {
			x.Head = 1
		}
		x.Indexes = 0
		x.SawID = false
		x.WrongC = 0
		c.search()
	}
}
