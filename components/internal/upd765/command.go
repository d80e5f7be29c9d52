package upd765

// The commands, in the low five bits of the first byte.
const (
	readTrack            = 0x02
	specify              = 0x03
	senseDriveStatus     = 0x04
	writeData            = 0x05
	readData             = 0x06
	recalibrate          = 0x07
	senseInterruptStatus = 0x08
	writeDeletedData     = 0x09
	readID               = 0x0A
	readDeletedData      = 0x0C
	formatTrack          = 0x0D
	seek                 = 0x0F
	scanEqual            = 0x11
	scanLowOrEqual       = 0x19
	scanHighOrEqual      = 0x1D

	opcodeMask = 0x1F
	flagSK     = 0x20 // skip sectors with the other data mark
	flagMF     = 0x40 // MFM
	flagMT     = 0x80 // go on to side 1
)

// Where the parameters lie in a command.
const (
	atUnit = 1
	atNCN  = 2 // SEEK
	atC    = 2
	atH    = 3
	atR    = 4
	atN    = 5
	atEOT  = 6
	atDTL  = 8
	atSTP  = 8 // the scans

	atFormatN   = 2
	atFormatSC  = 3
	atFormatGPL = 4
	atFormatD   = 5

	unitMask = 0x03
	headBit  = 0x04
)

func commandLength(opcode byte) int {
	switch opcode {
	case readTrack, writeData, readData, writeDeletedData, readDeletedData, scanEqual, scanLowOrEqual,
		scanHighOrEqual:
		return 9
	case formatTrack:
		return 6
	case specify, seek:
		return 3
	case senseDriveStatus, recalibrate, readID:
		return 2
	}
	return 1
}

func (c *chip) opcode() byte       { return c.s.Command[0] & opcodeMask }
func (c *chip) flag(bit byte) bool { return c.s.Command[0]&bit != 0 }
func (c *chip) unit() int          { return int(c.s.Command[atUnit] & unitMask) }
func (c *chip) fm() bool           { return !c.flag(flagMF) }

func (c *chip) writes() bool { return c.opcode() == writeData || c.opcode() == writeDeletedData }

func (c *chip) scans() bool {
	return c.opcode() == scanEqual || c.opcode() == scanLowOrEqual || c.opcode() == scanHighOrEqual
}

// takesBytes reports whether the execution phase's bytes come from the processor.
func (c *chip) takesBytes() bool { return c.writes() || c.scans() || c.opcode() == formatTrack }

func (c *chip) execute() {
	opcode, command := c.opcode(), &c.s.Command
	if commandLength(opcode) > 1 && opcode != specify {
		c.unitSelect.Set(uint64(c.unit()))
	}
	if opcode != senseInterruptStatus {
		c.forgetReadyChanges()
	}
	switch {
	case opcode == senseInterruptStatus:
		c.senseInterrupt()
	case commandLength(opcode) == 1:
		c.report(st0Invalid)
	case opcode == specify:
		c.s.SRT = command[1] >> 4
		c.s.HUT = command[1] & 0x0F
		c.s.HLT = command[2] >> 1
		c.s.ND = command[2]&1 != 0
	case opcode == senseDriveStatus:
		c.report(c.driveStatus())
	case opcode == seek || opcode == recalibrate:
		c.startSeek()
	default:
		c.startTransfer()
	}
}

func (c *chip) driveStatus() byte {
	st3 := c.s.Command[atUnit]&(unitMask|headBit) | bitIf(c.ready(c.unit()), st3RY)
	if d := c.drive(c.unit()); d != nil {
		st3 |= bitIf(d.TwoSided(), st3TS) | bitIf(d.Track0(), st3T0) | bitIf(d.Protected(), st3WP)
	}
	return st3
}

func bitIf(condition bool, bit byte) byte {
	if condition {
		return bit
	}
	return 0
}
