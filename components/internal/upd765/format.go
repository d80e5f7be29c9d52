package upd765

import (
	"bytes"

	"wirewrap/internal/format/floppy"
	"wirewrap/runtime/sim"
)

const idBytes = 4

// formatPitch returns the bytes from one new sector to the next.
func (c *chip) formatPitch() int {
	return floppy.LayoutOf(c.fm()).Span(floppy.Size(c.s.Command[atFormatN])) + int(c.s.Command[atFormatGPL])
}

// formatSector asks for the ID of the sector that starts at a time or, after the
// last sector, fills the track up to the index hole.
func (c *chip) formatSector(start sim.Time) {
	x, each := c.x, c.byteTime()
	if x.Count < int(c.s.Command[atFormatSC]) && !x.TC && x.ST1&st1OR == 0 {
		x.Start = start + sim.Time(floppy.LayoutOf(c.fm()).ID-floppy.CRCBytes-idBytes-1)*each
		x.End, x.Position, x.Length = start+sim.Time(c.formatPitch())*each, 0, idBytes
		c.awaitByte()
		return
	}
	d := c.drive(c.unit())
	if d == nil {
		c.fail(st1NW, 0)
		return
	}
	_, revolution := d.Spin()
	lastField := start - sim.Time(c.s.Command[atFormatGPL])*each
	c.wait(trackEnd, max(lastField, c.ctx.Now()-each)/revolution*revolution+revolution)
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
	room := int(revolution/c.byteTime()) - floppy.LayoutOf(c.fm()).Preamble + int(command[atFormatGPL])
	track := floppy.Track{FM: c.fm(), Rate: c.rate(), Gap: int(command[atFormatGPL])}
	for i := max(c.x.Count-room/c.formatPitch(), 0); i < c.x.Count; i++ {
		data := bytes.Repeat(command[atFormatD:atFormatD+1], floppy.Size(command[atFormatN]))
		track.Sectors = append(track.Sectors, floppy.Sector{ID: c.formattedID(i), Data: data})
	}
	d.FormatTrack(c.x.Head, track)
	c.finish(0)
}
