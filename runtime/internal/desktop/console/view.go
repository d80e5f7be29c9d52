package console

import (
	"fmt"
	"image"
	"strings"
	"time"

	"wirewrap/runtime/internal/desktop/surface"
	"wirewrap/runtime/internal/experiment/lockstep"
	"wirewrap/runtime/internal/session"
)

const (
	// Scenes follow the frames of the first display. In fast-forward, or when it has made
	// none for stillTime, they come every freePeriod instead.
	stillTime  = 50 * time.Millisecond
	freePeriod = 16 * time.Millisecond
	// doubledHeight is the window height from which text is drawn at twice its size.
	doubledHeight = 1300
	figureLines   = 3
)

// view is how the machines are shown.
type view struct {
	size               image.Point
	difference, timing bool

	tiles  []tile
	scene  surface.Scene
	posted time.Time
	frames int64     // of the first display, at the last look
	framed time.Time // when that last changed

	captions             [lockstep.MaxMembers][2]textBox
	differences          [lockstep.MaxMembers][]*image.RGBA
	status, menu, notice textBox
	headline             textBox
}

// FirstSize returns the size for a window to open at.
func FirstSize(machines []*session.Session) image.Point {
	var shapes [][]float64
	for _, s := range machines {
		shapes = append(shapes, aspects(s))
	}
	columns, _ := lockstep.Grid(len(machines))
	above, below := captionHeights(len(machines), 0, 1)
	return firstSize(shapes, columns, above+below)
}

func captionHeights(machines, measures, zoom int) (above, below int) {
	if machines == 1 {
		return 0, 0
	}
	return boxHeight(1) * zoom, boxHeight(figureLines+measures) * zoom
}

func (v *view) zoom() int { return 1 + v.size.Y/doubledHeight }

// aspects gives the shape of each display. A machine with none keeps a blank space.
func aspects(s *session.Session) (shapes []float64) {
	s.Do(func() {
		for _, screen := range s.Screens {
			shapes = append(shapes, screen.Device.Aspect())
		}
	})
	if shapes == nil {
		return []float64{s.Aspect()}
	}
	return shapes
}

// show posts a scene for each frame of the first display.
func (c *Console) show() {
	v := &c.view
	frames := c.machines[0].Session.Frames()
	due := frames != v.frames
	if due {
		v.scene.Frame++ // several in one slice come only from a controller that is not set up yet
		v.frames, v.framed = frames, c.now
	}
	if c.pacer.fast || c.now.Sub(v.framed) > stillTime {
		due = c.now.Sub(v.posted) >= freePeriod
	}
	if !due || v.size == (image.Point{}) {
		return
	}
	v.posted = c.now
	v.scene.Title, v.scene.FullScreen, v.scene.Layers = c.title(), c.FullScreen, v.scene.Layers[:0]
	var shapes [][]float64
	for _, m := range c.machines {
		shapes = append(shapes, aspects(m.Session))
	}
	room := image.Rectangle{Max: v.size}
	headline := c.drawHeadline()
	if headline != nil {
		room.Min.Y = headline.Rect.Dy()*v.zoom() + gap
	}
	above, below := captionHeights(len(c.machines), c.measureLines(), v.zoom())
	v.tiles = arrange(room, shapes, above, below)
	c.addScreens()
	if len(c.machines) > 1 {
		c.addCaptions()
	}
	if headline != nil {
		v.add(headline, image.Rect(0, 0, v.size.X, room.Min.Y-gap))
	}
	c.addOverlays()
	c.Link.Post(&v.scene)
}

func (v *view) add(picture *image.RGBA, at image.Rectangle) {
	v.scene.Layers = append(v.scene.Layers, surface.Layer{Picture: picture, At: at})
}

func (c *Console) addScreens() {
	v := &c.view
	for i, m := range c.machines {
		first := len(v.scene.Layers)
		m.Session.Do(func() {
			for n, screen := range m.Session.Screens {
				v.add(screen.Device.Picture(), v.tiles[i].screens[n])
			}
		})
		if !v.difference || i == 0 {
			continue
		}
		own := v.scene.Layers[first:]
		for n := range min(len(own), len(c.machines[0].Session.Screens), first) {
			if n == len(v.differences[i]) {
				v.differences[i] = append(v.differences[i], nil)
			}
			reference := v.scene.Layers[n].Picture
			marked := session.Resize(v.differences[i][n], reference.Rect.Dx(), reference.Rect.Dy())
			lockstep.DrawDifference(marked, reference, own[n].Picture)
			v.differences[i][n], own[n].Picture = marked, marked
		}
	}
}

func (c *Console) addCaptions() {
	v := &c.view
	for i, m := range c.machines {
		label := line{fmt.Sprintf("%d  %s", i+1, m.Label), plain}
		if i == c.heard && c.Sound != nil && !c.Mute {
			label = line{fmt.Sprintf("%d  [heard] %s", i+1, m.Label), bright}
		}
		t := v.tiles[i]
		v.add(v.captions[i][0].draw([]line{label}, max(t.label.Dx()/v.zoom(), 1)), t.label)
		// Blank lines keep the captions of one height.
		measures := make([]line, c.measureLines())
		copy(measures, m.measures)
		figures := append(m.figureLines(i == 0), measures...)
		v.add(v.captions[i][1].draw(figures, max(t.figures.Dx()/v.zoom(), 1)), t.figures)
	}
}

func (c *Console) addOverlays() {
	v := &c.view
	room := v.size.Div(v.zoom())
	// place puts a box a number of halves of the way across and down the window.
	place := func(box *textBox, lines []line, across, down int) {
		if len(lines) == 0 {
			return
		}
		picture := box.draw(wrap(lines, room), 0)
		size := picture.Rect.Size().Mul(v.zoom())
		corner := image.Pt((v.size.X-size.X)*across/2, (v.size.Y-size.Y)*down/2)
		v.add(picture, image.Rectangle{Min: corner, Max: corner.Add(size)})
	}
	var status []line
	if state := c.state(); state != "" {
		status = append(status, line{state, bright})
	}
	if v.timing {
		status = append(status, line{c.meter.recent.String(), plain})
	}
	place(&v.status, status, 2, 0)
	place(&v.notice, c.notices.lines(c.now), 0, 2)
	if c.menu.page != noPage {
		_, rows := capacity(room)
		place(&v.menu, c.menuLines(rows), 1, 1)
	}
}

func (c *Console) state() string {
	switch {
	case c.pacer.paused:
		return "paused"
	case c.pacer.fast:
		return "fast-forward"
	case c.Replaying:
		return "replaying"
	}
	return ""
}

func (c *Console) name() string {
	labels := make([]string, len(c.machines))
	for i, m := range c.machines {
		labels[i] = m.Label
	}
	return strings.Join(labels, ", ")
}

func (c *Console) title() string {
	if state := c.state(); state != "" {
		return fmt.Sprintf("%s (%s) - Wirewrap", c.name(), state)
	}
	return c.name() + " - Wirewrap"
}
