package ata

import (
	"encoding/binary"
	"fmt"

	"wirewrap/runtime/sim"
)

// The commands.
const (
	recalibrate          = 0x10
	readSectors          = 0x20
	writeSectors         = 0x30
	verifySectors        = 0x40
	seek                 = 0x70
	executeDiagnostic    = 0x90
	initializeParameters = 0x91
	flushCache           = 0xE7
	identify             = 0xEC
	setFeatures          = 0xEF

	noRetries    = 0x01 // in the commands on sectors
	stepRateMask = 0x0F // in RECALIBRATE and SEEK
	enable8Bit   = 0x01 // a feature
)

// commandTime is the least time that a command takes.
const commandTime = 50 * sim.Microsecond

func (d *disk) start(command byte) {
	switch family := command &^ stepRateMask; family {
	case recalibrate, seek:
		command = family
	case readSectors, writeSectors, verifySectors:
		command &^= noRetries
	}
	d.s.Command, d.s.Registers[regError] = command, 0
	d.interrupt(false)
	switch {
	case command == writeSectors && !d.s.ReadOnly:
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
	case executeDiagnostic:
		d.restart()
	case initializeParameters:
		s.LogicalHeads = int(s.Registers[regHead]&headMask) + 1
		s.LogicalSectors = int(s.Registers[regCount])
		d.end(0)
	case recalibrate, flushCache:
		d.end(0)
	default:
		if s.Command == setFeatures && s.Features == enable8Bit {
			d.end(0)
		} else {
			d.end(errorABRT)
		}
	}
	if s.Registers[regStatus]&statusBSY == 0 {
		d.interrupt(true)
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

func (d *disk) bufferEmptied() {
	if d.s.Command == identify {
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

// Words of IDENTIFY's answer.
const (
	wordConfiguration = 0
	wordCylinders     = 1
	wordHeads         = 3
	wordSectors       = 6
	wordSerial        = 10
	wordRevision      = 23
	wordModel         = 27
	wordCapabilities  = 49
	wordTotal         = 60

	fixedDrive  = 0x0040
	supportsLBA = 0x0200
)

var identity = map[int]string{
	wordSerial:   fmt.Sprintf("%20s", "1"),
	wordRevision: "1.0     ",
	wordModel:    fmt.Sprintf("%-40s", "Wirewrap fixed disk"),
}

func (d *disk) identify() {
	clear(d.buffer[:])
	put := func(word, value int) { binary.LittleEndian.PutUint16(d.buffer[2*word:], uint16(value)) }
	put(wordConfiguration, fixedDrive)
	put(wordCylinders, d.s.Cylinders)
	put(wordHeads, d.s.Heads)
	put(wordSectors, d.s.Sectors)
	put(wordCapabilities, supportsLBA)
	binary.LittleEndian.PutUint32(d.buffer[2*wordTotal:], uint32(d.s.Cylinders*d.s.Heads*d.s.Sectors))
	for word, text := range identity {
		// Text has its first character in the high byte of each word.
		for i := range len(text) {
			d.buffer[2*word+(i^1)] = text[i]
		}
	}
}
