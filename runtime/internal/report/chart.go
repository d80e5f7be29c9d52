package report

import (
	"bytes"
	"cmp"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"wirewrap/runtime/internal/play"
)

// chart is lines or, if it has categories, bars. A bar's x is the number of its category.
type chart struct {
	title, xLabel string
	unit          play.Unit
	categories    []string
	series        []series
	baseline      *plotter.XY // or nil
}

type series struct {
	label  string
	points plotter.XYs
}

func (c *chart) add(series int, x float64, f play.Figure) {
	c.unit = f.Unit
	c.series[series].points = append(c.series[series].points, plotter.XY{X: x, Y: float64(f.Value)})
}

// picture is a chart as the page takes it.
type picture struct {
	Title    string
	SVG      []byte
	Legend   []string // in the order of the palette
	Omitted  int      // series beyond the palette
	Baseline bool     // whether it marks one
}

// palette is Okabe and Ito's, which colour-blind readers can tell apart.
var palette = []color.RGBA{
	{0x00, 0x72, 0xB2, 0xFF},
	{0xD5, 0x5E, 0x00, 0xFF},
	{0x00, 0x9E, 0x73, 0xFF},
	{0xCC, 0x79, 0xA7, 0xFF},
	{0xE6, 0x9F, 0x00, 0xFF},
	{0x56, 0xB4, 0xE9, 0xFF},
	{0x00, 0x00, 0x00, 0xFF},
	{0xF0, 0xE4, 0x42, 0xFF},
}

const (
	chartWidth  = 380
	chartHeight = 220
)

// draw leaves out the charts that have nothing to show.
func draw(charts []chart) (pictures []picture, err error) {
	for _, c := range charts {
		pic := picture{Title: c.title, Omitted: max(len(c.series)-len(palette), 0)}
		pic.Baseline = c.baseline != nil
		c.series = c.series[:len(c.series)-pic.Omitted]
		top := 0.0
		for _, s := range c.series {
			if s.label != "" {
				pic.Legend = append(pic.Legend, s.label)
			}
			for _, p := range s.points {
				top = max(top, p.Y)
			}
		}
		if top == 0 {
			continue
		}
		pic.SVG, err = c.svg(top)
		if err != nil {
			return nil, err
		}
		pictures = append(pictures, pic)
	}
	return pictures, nil
}

var timeUnitNames = map[string]string{"s": "seconds", "ms": "milliseconds", "us": "microseconds"}

// yScale returns what to divide the values by when the greatest is top, and the name of that unit.
func (c chart) yScale(top float64) (scale float64, label string) {
	switch {
	case c.unit == play.Picoseconds:
		scale, unit := timeScale(top)
		return scale, timeUnitNames[unit]
	case c.unit == play.Millionths:
		return play.MillionthsInPercent, "percent"
	case top >= 1e6:
		return 1e6, "millions"
	case top >= 1e4:
		return 1e3, "thousands"
	}
	return 1, ""
}

func (c chart) svg(top float64) ([]byte, error) {
	p := plot.New()
	scale, label := c.yScale(top)
	p.Y.Label.Text = label
	p.X.Label.Text = c.xLabel
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Tick.Label.Font.Variant = "Sans"
		axis.Label.TextStyle.Font.Variant = "Sans"
		axis.Label.TextStyle.Font.Size = 10
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color = nil
	grid.Horizontal.Color = color.Gray{Y: 0xE0}
	p.Add(grid)
	for i, s := range c.series {
		points := slices.Clone(s.points)
		slices.SortStableFunc(points, func(a, b plotter.XY) int { return cmp.Compare(a.X, b.X) })
		for n := range points {
			points[n].Y /= scale
		}
		add := addLine
		if c.categories != nil {
			add = c.addBars
		}
		if err := add(p, i, points); err != nil {
			return nil, err
		}
	}
	if c.baseline != nil {
		if err := c.markBaseline(p, scale); err != nil {
			return nil, err
		}
	}
	p.Y.Min, p.Y.Max = 0, top/scale*1.05
	canvas := vgsvg.New(chartWidth, chartHeight)
	p.Draw(vgdraw.Crop(vgdraw.New(canvas), 2, -8, 2, -6))
	var out bytes.Buffer
	_, err := canvas.WriteTo(&out)
	return out.Bytes(), err
}

// markBaseline draws a dashed line at the baseline's value, and a ring round its point.
func (c chart) markBaseline(p *plot.Plot, scale float64) error {
	at := plotter.XY{X: c.baseline.X, Y: c.baseline.Y / scale}
	level := plotter.NewFunction(func(float64) float64 { return at.Y })
	level.Samples = 2
	level.Dashes = []vg.Length{4, 3}
	p.Add(level)
	if c.categories != nil {
		return nil
	}
	ring, err := plotter.NewScatter(plotter.XYs{at})
	if err != nil {
		return err
	}
	ring.Shape, ring.Radius = vgdraw.RingGlyph{}, 6
	p.Add(ring)
	return nil
}

func addLine(p *plot.Plot, series int, points plotter.XYs) error {
	line, dots, err := plotter.NewLinePoints(points)
	if err != nil || len(points) == 0 {
		return err
	}
	line.Color, line.Width = palette[series], 1.5
	dots.Color, dots.Shape = palette[series], vgdraw.CircleGlyph{}
	p.Add(line)
	if len(points) <= 40 {
		p.Add(dots)
	}
	return nil
}

func (c chart) addBars(p *plot.Plot, series int, points plotter.XYs) error {
	values := make(plotter.Values, len(c.categories))
	for _, point := range points {
		values[int(point.X)] = point.Y
	}
	count := vg.Length(len(c.series))
	width := min(0.6*chartWidth/vg.Length(len(values))/count, 60)
	bars, err := plotter.NewBarChart(values, width)
	if err != nil {
		return err
	}
	bars.Color = palette[series]
	bars.LineStyle.Width = 0
	bars.Offset = (vg.Length(series) - (count-1)/2) * width
	p.Add(bars)
	labels := make([]string, len(c.categories))
	for i, label := range c.categories {
		labels[i] = fold(label, max(60/len(labels), 4))
	}
	p.NominalX(labels...)
	p.X.Min, p.X.Max = -0.5, float64(len(values))-0.5
	return nil
}

// fold breaks a label into at most three lines of a width.
func fold(label string, width int) string {
	var lines []string
	for line := range slices.Chunk([]rune(oneLine(label)), width) {
		lines = append(lines, string(line))
	}
	return strings.Join(lines[:min(len(lines), 3)], "\n")
}
