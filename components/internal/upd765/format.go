package upd765

import (
	"bytes"

	"wirewrap/internal/format/floppy"
	"wirewrap/runtime/sim"
)

const idBytes = 4

// formatPitch returns the bytes from one new sector to the next.
func (c *chip) formatPitch() int {
	size := floppy.Size(c.s.Command[atFormatN])
	return floppy.LayoutOf(c.fm()).Span(size) + int(c.s.Command[atFormatGPL])
}

// formatSector asks the host for the ID of the sector that begins at start. After the last
// sector it waits for the index hole instead, while gap bytes fill the track.
func (c *chip) formatSector(start sim.Time) {
	x, byteTime := c.x, c.byteTime()
	if x.Count < int(c.s.Command[atFormatSC]) && !x.TC && x.ST1&st1OR == 0 {
		x.Start = start + sim.Time(floppy.LayoutOf(c.fm()).ID-floppy.CRCBytes-idBytes-1)*byteTime
		x.End = start + sim.Time(c.formatPitch())*byteTime
		x.Position = 0
		x.Length = idBytes
		c.awaitByte()
		return
	}
	d := c.drive(c.unit())
	if d == nil {
		c.fail(st1NW, 0)
		return
	}
	_, revolution := d.Spin()
	lastField := start - sim.Time(c.s.Command[atFormatGPL])*byteTime
	lastIndex := max(lastField, c.ctx.Now()-byteTime) / revolution * revolution
	c.wait(trackEnd, lastIndex+revolution)
}

func (c *chip) sectorFormatted() {
	if x := c.x; x.Position == idBytes {
		x.ID = c.formattedID(x.Count)
		x.Count++
	}
	c.formatSector(c.ctx.Now())
}

func (c *chip) formattedID(index int) floppy.ID {
	id := c.buffer[index*idBytes:]
	return floppy.ID{C: id[0], H: id[1], R: id[2], N: id[3]}
}

func (c *chip) endFormat() {
	d, command := c.drive(c.unit()), &c.s.Command
	if d == nil {
		c.fail(st1NW, 0)
		return
	}
	_, revolution := d.Spin()
	// Sectors that run on past the index hole write over the first ones.
	gap := int(command[atFormatGPL])
	room := int(revolution/c.byteTime()) - floppy.LayoutOf(c.fm()).Preamble + gap
	firstKept := max(c.x.Count-room/c.formatPitch(), 0)
	track := floppy.Track{FM: c.fm(), Rate: c.rate(), Gap: gap}
	for i := firstKept; i < c.x.Count; i++ {
		data := bytes.Repeat(command[atFormatD:atFormatD+1], floppy.Size(command[atFormatN]))
		track.Sectors = append(track.Sectors, floppy.Sector{ID: c.formattedID(i), Data: data})
	}
	d.FormatTrack(c.x.Head, track)
	c.finish(0)
}
