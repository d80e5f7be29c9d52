package display

import (
	"fmt"
	"image/color"

	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// CRT declares a monitor or television.
var CRT = &sim.Kind{
	Name:    "crt",
	Summary: "A monitor or television",
	Limit:   8,
	Doc: "If a steady signal is outside its range, a notice replaces the picture and its text. " +
		"With no sync the screen is dark.\n\n" +
		"Some inputs take more than one kind of signal. A six-bit input acts as RGBI unless " +
		"vertical sync is negative. An analog input also takes RGB and RGBI, with each gun " +
		"off or fully on. A composite input also takes an analog signal.\n\n" +
		"A one-colour tube on an RGB input shows eight levels, in which green counts most and " +
		"blue least.",
	Omits: []string{
		"Persistence, scan lines, the shadow mask and the front-panel controls.",
		"A real tube shows no notice: it rolls or tears, and may be damaged.",
		"On a composite input solid colours are those of RGBI; a real encoder's hues differ a little.",
		"An analog signal on a composite input keeps its own colours and its sharpness.",
	},
	Attributes: []sim.Attribute{
		{
			Name: "title", Type: sim.StringType, Default: sim.Value{Text: "Display"},
			Doc: "Its name in a notice.",
		},
		{
			Name: "input", Type: sim.StringType, Default: sim.Value{Text: inputRGBI},
			Choices: []string{inputRGBI, inputRGB, inputMono, inputComposite, inputSixBit, inputAnalog},
			Doc:     "The kind of signal that it takes.",
		},
		{
			Name: "line_rate", Type: sim.ClockType, Default: sim.Value{Clock: sim.Hertz(15750)},
			Doc: "The rate of horizontal sync.",
		},
		{
			Name: "negative_line_rate", Type: sim.ClockType,
			Doc: "The rate while vertical sync is negative, if that selects a second mode.",
		},
		{
			Name: "min_frame_rate", Type: sim.ClockType, Default: sim.Value{Clock: sim.Hertz(50)},
			Doc: "The lowest rate of vertical sync.",
		},
		{
			Name: "max_frame_rate", Type: sim.ClockType, Default: sim.Value{Clock: sim.Hertz(60)},
			Doc: "The highest.",
		},
		{
			Name: "tolerance", Type: sim.IntType, Default: sim.Value{Int: 5}, Max: 100,
			Doc: "How far a rate may be out, in percent.",
		},
		{Name: "brown", Type: sim.BoolType, Doc: "On an RGBI input, halves the green of dark yellow."},
		{
			Name: "phosphor", Type: sim.HexType, Max: 0xFFFFFF,
			Doc: "The colour, as RRGGBB, of a one-colour tube on a mono, composite or RGB " +
				"input. 0 means white, or a colour tube.",
		},
		{
			Name: "soft", Type: sim.BoolType,
			Doc: "On a composite input, limits the bandwidth as a television's tuner does.",
		},
	},
	Pins:    []sim.Pin{videoPin},
	Reshape: checkCRT,
	Build:   buildCRT,
}

const (
	inputRGBI      = "rgbi"
	inputRGB       = "rgb"
	inputMono      = "mono"
	inputComposite = "composite"
	inputSixBit    = "six-bit"
	inputAnalog    = "analog"
)

func checkCRT(values sim.Values, _ *sim.Shape) error {
	low, high := values["min_frame_rate"].Clock, values["max_frame_rate"].Clock
	if low.Time(1) < high.Time(1) {
		return sim.Blame("min_frame_rate", "%s is above max_frame_rate, %s", low, high)
	}
	return nil
}

type crt struct {
	title, input       string
	line, negativeLine sim.Clock
	slowest, fastest   sim.Clock
	tolerance          sim.Time
	phosphor           color.RGBA
	palette            *palette
	decoder            *decoder
}

func buildCRT(ctx *sim.Context) error {
	v := ctx.Values()
	c := &crt{
		title:        v["title"].Text,
		input:        v["input"].Text,
		line:         v["line_rate"].Clock,
		negativeLine: v["negative_line_rate"].Clock,
		slowest:      v["min_frame_rate"].Clock,
		fastest:      v["max_frame_rate"].Clock,
		tolerance:    sim.Time(v["tolerance"].Int),
		phosphor:     rgb(0xFFFFFF),
	}
	tinted := v["phosphor"].Int != 0
	if tinted {
		c.phosphor = rgb(v["phosphor"].Int)
	}
	switch {
	case c.input == inputComposite:
		c.decoder = newDecoder(c.phosphor, !tinted, v["soft"].Bool)
	case c.input == inputRGB && tinted:
		c.palette = newPalette(c.level)
	default:
		c.palette = newPalette(func(dot byte) color.RGBA { return c.colour(dot, v["brown"].Bool) })
	}
	exposeScreen(ctx, c)
	return nil
}

func (c *crt) colour(dot byte, brown bool) color.RGBA {
	switch {
	case c.input == inputRGB, c.input == inputAnalog:
		return guns(dot, 0xFF, 0)
	case c.input == inputMono && dot&link.Lit == 0:
		return rgb(0)
	case c.input == inputMono:
		return dim(c.phosphor, int(rgbi(dot|link.Lit).G))
	case brown && dot == link.Red|link.Green:
		return rgb(0xAA5500)
	}
	return rgbi(dot)
}

// level returns how a one-colour tube shows an RGB dot. Green, red and blue count 4, 2 and 1, and
// a fixed amount is added so that blue can be seen.
func (c *crt) level(dot byte) color.RGBA {
	if dot&link.Lit == 0 {
		return rgb(0)
	}
	weight := guns(dot, 1, 0)
	return dim(c.phosphor, 45+30*int(4*weight.G+2*weight.R+weight.B))
}

func (c *crt) render(pixels, dots []byte, burst bool, signal link.VideoSignal) {
	analog := signal.Encoding == link.Analog && signal.Levels != nil
	switch {
	case analog && c.decoder != nil && !c.decoder.colour:
		renderBrightness(pixels, dots, signal.Levels, c.phosphor)
	case analog:
		renderLevels(pixels, dots, signal.Levels)
	case c.decoder != nil:
		c.decoder.render(pixels, dots, burst, signal.Hue)
	case signal.Encoding == link.SixBit && signal.NegativeVSync:
		renderLevels(pixels, dots, &sixBitLevels)
	case signal.Encoding == link.SixBit:
		c.palette.renderSixBit(pixels, dots)
	default:
		c.palette.render(pixels, dots)
	}
}

func (c *crt) blends() bool            { return c.decoder != nil }
func (c *crt) aspect(int, int) float64 { return 4.0 / 3 }
func (c *crt) ink() color.RGBA         { return c.phosphor }

func (c *crt) refusal(s link.VideoSignal) []string {
	line := c.line
	if s.NegativeVSync && !c.negativeLine.IsZero() {
		line = c.negativeLine
	}
	if !c.within(s.Line, line, line) || !c.within(s.Frame, c.slowest, c.fastest) {
		frames := fmt.Sprintf("%.4g", c.slowest.Hz())
		if c.fastest != c.slowest {
			frames += fmt.Sprintf(" to %.4g", c.fastest.Hz())
		}
		return []string{c.title, "Signal out of range",
			fmt.Sprintf("It is %.2f kHz, %.1f Hz", 1e-3/s.Line.Seconds(), 1/s.Frame.Seconds()),
			fmt.Sprintf("This display needs %.2f kHz, %s Hz", line.Hz()/1000, frames)}
	}
	if !c.accepts(s) {
		return wrongSignal(c.title, s.Encoding, c.input)
	}
	return nil
}

// within reports whether a period is that of a rate from low to high.
func (c *crt) within(period sim.Time, low, high sim.Clock) bool {
	fastEnough := period/100*(100-c.tolerance) <= low.Time(1)
	slowEnough := period >= high.Time(1)/(100+c.tolerance)*100
	return fastEnough && slowEnough
}

func (c *crt) accepts(s link.VideoSignal) bool {
	switch c.input {
	case inputComposite:
		return s.Composite || s.Encoding == link.Analog && s.Levels != nil
	case inputMono:
		return s.Encoding == link.Mono
	}
	switch s.Encoding {
	case link.SixBit:
		return c.input == inputSixBit
	case link.Analog:
		return c.input == inputAnalog
	}
	return s.Encoding == link.RGBI || s.Encoding == link.RGB
}

func wrongSignal(title string, is link.Encoding, needs string) []string {
	return []string{title, "Wrong kind of signal", "It is " + is.String(), "This display needs " + needs}
}
