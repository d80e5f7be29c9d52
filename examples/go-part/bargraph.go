package main

import (
	"fmt"

	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

const (
	bars                    = 4
	graphWidth, graphHeight = 256, 200
	linesPerFrame           = 262 // with the retrace, as on a television
)

var refresh = sim.Hertz(60)

var barColours = [bars]byte{link.Red, link.Green, link.Blue, link.Lit | link.Intensity}

var barGraphKind = &sim.Kind{
	Name:    "bar-graph",
	Summary: "Shows four bytes as coloured bars",
	Omits:   []string{"There is no beam: a write changes the whole picture at once."},
	Pins: []sim.Pin{
		{Name: "video", Type: sim.LinkOut, Protocol: link.VideoProtocol, Doc: "The picture."},
	},
	Regions: []sim.Region{{Name: "lengths", Size: bars, Doc: "The length of each bar, in dots."}},
	Build:   buildBarGraph,
}

// barGraph is a link.VideoSource that draws its whole picture when it is asked for it.
type barGraph struct {
	ctx     *sim.Context
	lengths []byte
	frame   link.Frame
}

func buildBarGraph(ctx *sim.Context) error {
	g := &barGraph{ctx: ctx, lengths: make([]byte, bars)}
	g.frame = link.Frame{
		Width:  graphWidth,
		Height: graphHeight,
		Dots:   make([]byte, graphWidth*graphHeight),
	}
	read := func(bar uint32) byte { return g.lengths[bar] }
	write := func(bar uint32, length byte) { g.lengths[bar] = length }
	ctx.Serve("lengths", sim.Handler{Read: read, Peek: read, Write: write})
	ctx.Memory("lengths", g.lengths)
	sim.Offer[link.VideoSource](ctx, "video", g)
	return nil
}

// Draw has nothing to start or stop, because all the drawing happens in Frame.
func (g *barGraph) Draw(bool) {}

func (g *barGraph) Frames() int64 { return refresh.Cycles(g.ctx.Now()) }

func (g *barGraph) Frame() *link.Frame {
	clear(g.frame.Dots)
	for y := range graphHeight {
		bar := y * bars / graphHeight
		line := g.frame.Line(y)
		for x := range g.lengths[bar] {
			line[x] = barColours[bar]
		}
	}
	return &g.frame
}

func (g *barGraph) Signal() link.VideoSignal {
	period := refresh.Time(1)
	return link.VideoSignal{
		Encoding: link.RGBI,
		Line:     period / linesPerFrame,
		Frame:    period,
		Steady:   true,
	}
}

func (g *barGraph) Text() []string {
	var rows []string
	for bar, length := range g.lengths {
		rows = append(rows, fmt.Sprintf("bar %d: %d", bar, length))
	}
	return rows
}
