package display

import (
	"image/color"

	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// LCD declares a liquid-crystal panel.
var LCD = &sim.Kind{
	Name:    "lcd",
	Summary: "A liquid-crystal panel, with as many dots as its controller scans",
	Limit:   8,
	Omits:   []string{"The crystal's slowness, the contrast control and the gaps between dots."},
	Attributes: []sim.Attribute{
		{
			Name: "aspect_width", Type: sim.IntType, Max: 1 << 16,
			Doc: "The panel's width, in any unit. With 0 the dots are square.",
		},
		{Name: "aspect_height", Type: sim.IntType, Max: 1 << 16, Doc: "Its height in that unit."},
		{
			Name: "paper", Type: sim.HexType, Max: 0xFFFFFF, Default: sim.Value{Int: 0xAEBBA2},
			Doc: "The colour of a clear dot, as RRGGBB.",
		},
		{
			Name: "ink", Type: sim.HexType, Max: 0xFFFFFF, Default: sim.Value{Int: 0x222A38},
			Doc: "The colour of a dark one.",
		},
	},
	Pins:  []sim.Pin{videoPin},
	Build: buildLCD,
}

type lcd struct {
	width, height int64
	paper         color.RGBA
	palette       *palette
}

func buildLCD(ctx *sim.Context) error {
	v := ctx.Values()
	l := &lcd{width: v["aspect_width"].Int, height: v["aspect_height"].Int, paper: rgb(v["paper"].Int)}
	l.palette = newPalette(func(dot byte) color.RGBA {
		if dot == 0 {
			return l.paper
		}
		return rgb(v["ink"].Int)
	})
	exposeScreen(ctx, l)
	return nil
}

func (l *lcd) refusal(s link.VideoSignal) []string {
	if s.Encoding != link.LCD {
		return wrongSignal("Liquid-crystal display", s.Encoding, link.LCD.String())
	}
	return nil
}

func (l *lcd) render(pixels, dots []byte, _ bool, _ link.VideoSignal) { l.palette.render(pixels, dots) }
func (l *lcd) blends() bool                                           { return false }
func (l *lcd) ink() color.RGBA                                        { return l.paper }

func (l *lcd) aspect(width, height int) float64 {
	if l.width == 0 || l.height == 0 {
		return float64(width) / float64(height)
	}
	return float64(l.width) / float64(l.height)
}
