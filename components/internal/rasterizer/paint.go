package rasterizer

import "wirewrap/components/internal/shared/raster"

// Paint implements raster.Painter.
func (p *part) Paint(span *raster.Span, dots []byte) {
	if script, ok := p.script.First(); ok {
		p.paintScanLine(script, span, dots)
		return
	}
	p.fetchCells(span)
	keys, width := p.keys[:span.Count], p.scan.Look.CharWidth
	p.color.makeKeys(keys)
	for cell, key := range keys {
		slot := p.color.slot(key)
		known := p.cells[slot*width:][:width]
		if !p.color.holds(slot, key) {
			p.color.claim(slot, key, cell)
			p.evaluateDots(known)
		}
		if width == 8 {
			// This is one move, where copy would be a call.
			*(*[8]byte)(dots[cell*8:]) = [8]byte(known)
		} else {
			copy(dots[cell*width:], known)
		}
	}
}

func (p *part) evaluateDots(dots []byte) {
	for i := range dots {
		p.dot.Set(uint64(i))
		dots[i] = byte(p.color.formula.Get())
	}
}

// paintScanLine draws a span from the script's line. What that leaves out has the border's colour.
func (p *part) paintScanLine(script raster.LineSource, span *raster.Span, dots []byte) {
	first := span.Column * p.scan.Look.CharWidth
	given := script.ScanLine(p.lineOf(span), p.dots)
	for i := range dots {
		dots[i] = p.scan.Look.Border
		if first+i < given {
			dots[i] = p.dots[first+i] & p.colourMask
		}
	}
}
