package rasterizer

import (
	"wirewrap/components/internal/shared/raster"
	"wirewrap/runtime/sim"
)

// keptLines is how many lines' addresses a fetch remembers. Lines that far apart share a place.
const keptLines = 512

// fetch is one of the bytes that a cell has.
type fetch struct {
	address *memo
	data    *argument
	// lines is nil if the address depends on the cursor or on an earlier byte. Otherwise a line has the
	// same addresses in every frame, or nearly, and they are worked out once.
	lines     []lineAddresses
	frameBits uint32 // those that the address depends on
}

// lineKey is all that the addresses along a line can depend on.
type lineKey struct {
	line, raster, start, frame uint32
	era                        uint64
}

type lineAddresses struct {
	key       lineKey
	addresses []uint32 // from column 0, as far as they have been needed
}

func (p *part) newFetch(address *memo, data *argument) *fetch {
	f := &fetch{address: address, data: data, frameBits: uint32(address.formula.Reads(p.frame.pin))}
	for _, field := range address.fields {
		if a := field.argument; a.each != nil && a != p.column && a != p.ma {
			return f
		}
	}
	f.lines = make([]lineAddresses, keptLines)
	columns := len(p.keys)
	room := make([]uint32, keptLines*columns)
	for i := range f.lines {
		f.lines[i].addresses = room[i*columns : i*columns : (i+1)*columns]
	}
	return f
}

// lineOf returns a span's line of the picture, which with interlace is not its line of the field.
func (p *part) lineOf(span *raster.Span) int {
	return span.Row*p.scan.Source().Timing().RowLines + span.Raster
}

// fetchCells takes a span's cells in hand: it gives each argument but dot its values for them.
func (p *part) fetchCells(span *raster.Span) {
	p.line.value = uint32(p.lineOf(span))
	p.ra.value = uint32(span.Raster)
	p.frame.value = uint32(span.Field)
	for _, f := range p.fetches {
		if f.lines != nil {
			p.read(f.data.each, p.keptAddresses(f, span))
		}
	}
	if !p.readsPlace {
		return
	}
	p.placeCells(span.Column, span.Address, span.Count)
	clear(p.cursor.each[:span.Count])
	if span.Cursor >= 0 && span.Cursor < span.Count {
		p.cursor.each[span.Cursor] = 1
	}
	for _, f := range p.fetches {
		if f.lines == nil {
			data := f.data.each[:span.Count]
			f.address.evaluate(data, p.keys[:span.Count])
			p.read(data, data)
		}
	}
}

// placeCells gives column and ma their values for some cells, from those of the first.
func (p *part) placeCells(column, address, count int) {
	columns, addresses := p.column.each[:count], p.ma.each[:count]
	for i := range columns {
		columns[i] = uint32(column + i)
		addresses[i] = uint32(address+i) & uint32(p.ma.reach)
	}
}

// keptAddresses returns those of a span's cells.
func (p *part) keptAddresses(f *fetch, span *raster.Span) []uint32 {
	start, end := span.Address-span.Column, span.Column+span.Count
	key := lineKey{p.line.value, p.ra.value, uint32(start), p.frame.value & f.frameBits, f.address.era}
	kept := &f.lines[key.line%keptLines]
	if kept.key != key {
		kept.key, kept.addresses = key, kept.addresses[:0]
	}
	if known := len(kept.addresses); known < end {
		kept.addresses = kept.addresses[:end]
		p.placeCells(known, start+known, end-known)
		f.address.evaluate(kept.addresses[known:], p.keys[:end-known])
	}
	return kept.addresses[span.Column:end]
}

// read fills data with the bytes at some addresses.
func (p *part) read(data, addresses []uint32) {
	var page *[sim.PageSize]byte
	var number uint32 // of that page
	data = data[:len(addresses)]
	for i, address := range addresses {
		if page == nil || address>>sim.PageBits != number {
			page, number = p.memory.Direct(address), address>>sim.PageBits
		}
		if page != nil {
			data[i] = uint32(page[address&sim.PageMask])
		} else {
			data[i] = uint32(p.memory.Peek(address))
		}
	}
}
