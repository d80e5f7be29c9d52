package serializer

import (
	"wirewrap/components/internal/shared/raster"
	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/sim"
)

// flake is a fetch that the processor has taken from the display. In 80 columns the display needs
// every cycle of the RAM, so it latches the processor's byte in place of a character's code.
type flake struct {
	Field        int64
	Line, Column int
	Code         byte
}

// hearAccesses serves the region that makes snow. Snow changes only the picture.
func (c *color) hearAccesses(ctx *sim.Context) {
	const undriven = 0xFF
	c.flake.Field = -1
	ctx.Presentation("snow", &c.flake)
	ctx.Serve("accesses", sim.Handler{
		Write: func(_ uint32, value byte) { c.steal(value) },
		Read: func(offset uint32) byte {
			c.steal(video.Peek(c.layout.Bus, offset))
			return undriven
		},
		Peek: func(uint32) byte { return undriven },
	})
}

// steal spoils the next character. The one that the last access spoiled has been drawn by then.
func (c *color) steal(value byte) {
	if c.mode&columns80 == 0 || !c.scan.Drawing() {
		return
	}
	c.scan.Sync()
	beam := c.scan.Beam()
	c.flake = flake{Field: beam.Field, Line: beam.Line, Column: beam.Column + 1, Code: value}
}

// withSnow returns the bytes that the display latches for a span, given those in memory.
func (c *color) withSnow(s *raster.Span, data []byte) []byte {
	at := 2 * (c.flake.Column - s.Column)
	if c.flake.Line != s.Line || c.flake.Field != s.Field || at < 0 || at >= len(data) {
		return data
	}
	data = c.spare[:copy(c.spare[:], data)]
	data[at] = c.flake.Code
	return data
}
