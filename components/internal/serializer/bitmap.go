package serializer

import (
	"wirewrap/components/internal/shared/declare"
	"wirewrap/components/internal/shared/raster"
	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

const (
	bitmapCharWidth = 8
	largestBitmap   = 2048
	analogOutput    = "analog"
)

// Bitmap declares the dot logic of a plain frame buffer.
var Bitmap = &sim.Kind{
	Name:    "bitmap-serializer",
	Summary: "The dot logic of a frame buffer with a byte for each dot",
	Limit:   4,
	Doc: "The 6845 must be clocked every 8 dots. The lines lie one after another in memory. On a " +
		"six-bit output, bits 0 to 2 of a byte are blue, green and red, and bits 3 to 5 their " +
		"weaker signals. On an analog one, a byte chooses three levels from the palette.",
	Omits: []string{
		"A cursor, a border, and reading the screen as text.",
		"A change of the palette shows in the whole frame, not from the dot under the beam.",
	},
	Attributes: []sim.Attribute{
		memoryAttribute,
		{
			Name: "output", Type: sim.StringType, Required: true,
			Choices: []string{"six-bit", analogOutput}, Doc: "The signal that it sends.",
		},
		{Name: "negative_vsync", Type: sim.BoolType, Doc: "Vertical sync is active low."},
		declare.Number("width", 640, 1, largestBitmap, "The dots across the picture."),
		declare.Number("height", 480, 1, largestBitmap, "The lines down it."),
		declare.Number("left", 0, 0, largestBitmap, "The dots from the start of horizontal sync to it."),
		declare.Number("top", 0, 0, largestBitmap, "The lines from the start of vertical sync to it."),
	},
	Pins: raster.Pins,
	Regions: []sim.Region{
		{Name: "palette", Size: 3 * 256, Doc: "Red, green and blue for each byte, from 0 to 255."},
	},
	Build: buildBitmap,
}

type bitmapState struct {
	Palette [256][3]byte `json:"palette"`
}

type bitmap struct {
	bitmapState
	scan   *raster.Scanner
	memory *sim.Bus
	spare  [sim.PageSize]byte
}

func buildBitmap(ctx *sim.Context) (err error) {
	b, v := new(bitmap), ctx.Values()
	signal := link.VideoSignal{Encoding: link.SixBit, NegativeVSync: v["negative_vsync"].Bool}
	if v["output"].Text == analogOutput {
		signal.Encoding, signal.Levels = link.Analog, &b.Palette
	}
	b.scan = raster.NewScanner(ctx, int(v["width"].Int), int(v["height"].Int), signal, b)
	b.scan.Look = raster.Look{CharWidth: bitmapCharWidth, Left: int(v["left"].Int), Top: int(v["top"].Int)}
	read := func(offset uint32) byte { return b.Palette[offset/3][offset%3] }
	write := func(offset uint32, level byte) { b.Palette[offset/3][offset%3] = level }
	ctx.Serve("palette", sim.Handler{Read: read, Peek: read, Write: write})
	ctx.State(&b.bitmapState)
	b.memory, err = memoryOf(ctx)
	return err
}

// Paint implements raster.Painter.
func (b *bitmap) Paint(s *raster.Span, dots []byte) {
	t := b.scan.Source().Timing()
	rowStart := (s.Address - s.Column) * t.RowLines
	at := uint32(rowStart+s.Raster*t.DisplayedColumns+s.Column) * bitmapCharWidth
	for len(dots) > 0 {
		n := copy(dots, video.Fetch(b.memory, at, len(dots), &b.spare))
		dots, at = dots[n:], at+uint32(n)
	}
}

// Text implements raster.Painter.
func (b *bitmap) Text() []string { return nil }
