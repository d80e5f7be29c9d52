package ata

import "wirewrap/runtime/sim"

// The commands.
const (
	recalibrate          = 0x10
	readSectors          = 0x20
	writeSectors         = 0x30
	verifySectors        = 0x40
	seek                 = 0x70
	executeDiagnostic    = 0x90
	initializeParameters = 0x91
	readMultiple         = 0xC4
	writeMultiple        = 0xC5
	setMultipleMode      = 0xC6
	readBuffer           = 0xE4
	flushCache           = 0xE7
	writeBuffer          = 0xE8
	identify             = 0xEC
	setFeatures          = 0xEF

	noRetries    = 0x01 // in the commands on sectors
	stepRateMask = 0x0F // in RECALIBRATE and SEEK
)

// The features, and the transfer modes that the drive has.
const (
	enable8Bit      = 0x01
	setTransferMode = 0x03

	defaultPIO        = 0x00
	defaultPIONoIORDY = 0x01
	pioMode0          = 0x08
)

// blockSectors is the only size of block that the buffer has room for.
const blockSectors = 1

// commandTime is the least time that a command takes.
const commandTime = 50 * sim.Microsecond

func (d *disk) start(command byte) {
	switch family := command &^ stepRateMask; family {
	case recalibrate, seek:
		command = family
	case readSectors, writeSectors, verifySectors:
		command &^= noRetries
	}
	// A block is one sector, so these commands work as the plain ones do.
	if d.s.Multiple && command == readMultiple {
		command = readSectors
	} else if d.s.Multiple && command == writeMultiple {
		command = writeSectors
	}
	d.s.Command, d.s.Registers[regError] = command, 0
	d.interrupt(false)
	switch {
	case command == writeSectors && !d.s.ReadOnly, command == writeBuffer:
		d.offerBuffer()
	case command == readSectors || command == verifySectors || command == seek:
		d.access()
	case command == recalibrate:
		d.workFor(d.moveTo(0))
	default:
		d.workFor(0)
	}
}

// workFor sets BSY, and calls complete after a time.
func (d *disk) workFor(t sim.Time) {
	d.s.Registers[regStatus] = statusBSY
	d.timer.After(max(t, commandTime))
}

// access takes the heads to the sector in the registers, and waits for it to pass.
func (d *disk) access() {
	sector, ok := d.address()
	if !ok {
		d.workFor(0)
		return
	}
	wait := d.moveTo(sector / d.s.Sectors / d.s.Heads)
	if d.s.Command != seek {
		wait += d.passTime(d.ctx.Now()+wait, sector%d.s.Sectors, d.s.Sectors)
	}
	d.workFor(wait)
}

// moveTo puts the heads on a cylinder, and returns the time that the seek takes.
func (d *disk) moveTo(cylinder int) sim.Time {
	distance := max(cylinder-d.s.Cylinder, d.s.Cylinder-cylinder)
	d.s.Cylinder = cylinder
	return d.seekTime(distance, d.s.Cylinders)
}

func (d *disk) complete() {
	s := &d.s
	switch s.Command {
	case readSectors, writeSectors, verifySectors, seek:
		d.sectorPassed()
	case identify:
		d.identify()
		d.offerBuffer()
	case readBuffer:
		d.offerBuffer()
	case executeDiagnostic:
		d.restart()
	case initializeParameters:
		s.LogicalHeads = int(s.Registers[regHead]&headMask) + 1
		s.LogicalSectors = int(s.Registers[regCount])
		d.abortUnless(s.LogicalSectors > 0)
	case setMultipleMode:
		s.Multiple = s.Registers[regCount] == blockSectors
		d.abortUnless(s.Registers[regCount] <= blockSectors)
	case setFeatures:
		d.abortUnless(d.hasFeature())
	case recalibrate, flushCache, writeBuffer:
		d.end(0)
	default:
		d.end(errorABRT)
	}
	if s.Registers[regStatus]&statusBSY == 0 {
		d.interrupt(true)
	}
}

// hasFeature reports whether SET FEATURES asks for the way in which the drive always works.
func (d *disk) hasFeature() bool {
	mode := d.s.Registers[regCount]
	slowest := mode == defaultPIO || mode == defaultPIONoIORDY || mode == pioMode0
	return d.s.Features == enable8Bit || d.s.Features == setTransferMode && slowest
}

func (d *disk) abortUnless(valid bool) {
	if valid {
		d.end(0)
	} else {
		d.end(errorABRT)
	}
}

func (d *disk) sectorPassed() {
	sector, ok := d.address()
	switch {
	case d.s.Command == writeSectors && d.s.ReadOnly:
		d.end(errorABRT)
	case !ok:
		d.end(errorIDNF)
	case d.s.Command == readSectors:
		d.s.ReadSector(sector, d.buffer[:])
		*d.sectorsRead++
		d.offerBuffer()
	case d.s.Command == writeSectors:
		d.s.WriteSector(sector, d.buffer[:])
		d.s.Revision++
		*d.sectorsWritten++
		if d.nextSector() {
			d.offerBuffer()
		}
	case d.s.Command == seek:
		d.end(0)
	case d.nextSector():
		d.access()
	}
}

// takesData reports whether the command's data comes from the host.
func (d *disk) takesData() bool { return d.s.Command == writeSectors || d.s.Command == writeBuffer }

func (d *disk) bufferFilled() {
	if d.s.Command == writeBuffer {
		d.workFor(0)
	} else {
		d.access()
	}
}

func (d *disk) bufferEmptied() {
	if d.s.Command == identify || d.s.Command == readBuffer {
		d.end(0)
	} else if d.nextSector() {
		d.access()
	}
}

// offerBuffer sets DRQ, so that the host reads or fills the sector buffer from its start.
func (d *disk) offerBuffer() {
	d.s.Position = 0
	d.s.Registers[regStatus] = statusIdle | statusDRQ
}

// end finishes the command. fault goes into the error register, and is 0 for success.
func (d *disk) end(fault byte) {
	d.s.Registers[regError], d.s.Registers[regStatus] = fault, statusIdle
	if fault != 0 {
		d.s.Registers[regStatus] |= statusERR
	}
}

// address returns the number of the sector that the registers name.
func (d *disk) address() (sector int, ok bool) {
	s, r := &d.s, &d.s.Registers
	head := int(r[regHead] & headMask)
	cylinder := int(r[regCylinderHigh])<<8 | int(r[regCylinderLow])
	record := int(r[regSector])
	if r[regHead]&headLBA != 0 {
		sector, ok = head<<24|cylinder<<8|record, true
	} else {
		if s.Command == seek {
			record = 1
		}
		sector = (cylinder*s.LogicalHeads+head)*s.LogicalSectors + record - 1
		ok = head < s.LogicalHeads && record >= 1 && record <= s.LogicalSectors
	}
	return sector, ok && sector < s.Cylinders*s.Heads*s.Sectors
}

// nextSector counts one sector as done. It then puts the next sector's address in the
// registers, or ends the command if that was the last.
func (d *disk) nextSector() (more bool) {
	s, r := &d.s, &d.s.Registers
	sector, ok := d.address()
	if !ok {
		d.end(errorIDNF)
		return false
	}
	r[regCount]--
	if r[regCount] == 0 {
		d.end(0)
		return false
	}
	sector++
	head, cylinder, record := sector>>24, sector>>8, sector
	if r[regHead]&headLBA == 0 {
		track := sector / s.LogicalSectors
		head = track % s.LogicalHeads
		cylinder = track / s.LogicalHeads
		record = sector%s.LogicalSectors + 1
	}
	r[regHead] = r[regHead]&^headMask | byte(head)
	r[regCylinderHigh], r[regCylinderLow], r[regSector] = byte(cylinder>>8), byte(cylinder), byte(record)
	return true
}
