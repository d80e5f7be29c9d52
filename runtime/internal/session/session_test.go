package session_test

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"slices"
	"strings"
	"testing"

	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// console is a keyboard that takes 10 ms over each press, and a speaker that counts.
type console struct {
	ctx       *sim.Context
	log       []string
	idleAt    sim.Time
	listening bool
}

func (c *console) Keys() []sim.Key { return []sim.Key{"a", "b", "shift"} }
func (c *console) Busy() bool      { return c.ctx.Now() < c.idleAt }
func (c *console) Listen(on bool)  { c.listening = on }

func (c *console) Press(key sim.Key, down bool) {
	c.log = append(c.log, fmt.Sprint(c.ctx.Now(), " ", key, " ", down))
	c.idleAt = c.ctx.Now() + 10*sim.Millisecond
}

func (c *console) Chord(r rune) []sim.Key {
	return map[rune][]sim.Key{'a': {"a"}, 'B': {"shift", "b"}}[r]
}

func (c *console) Mix(first int64, mix []int32) {
	for i := range mix {
		mix[i] += int32(first) + int32(i)
	}
}

type panel struct {
	picture *image.RGBA
	aspect  float64
	rows    []string
	drawing bool
}

func newPanel(width, height int, aspect float64, ink color.Color, rows ...string) *panel {
	p := &panel{picture: image.NewRGBA(image.Rect(0, 0, width, height)), aspect: aspect, rows: rows}
	draw.Draw(p.picture, p.picture.Rect, image.NewUniform(ink), image.Point{}, draw.Src)
	return p
}

func (p *panel) Draw(on bool)         { p.drawing = on }
func (p *panel) Frames() int64        { return 0 }
func (p *panel) Picture() *image.RGBA { return p.picture }
func (p *panel) Aspect() float64      { return p.aspect }
func (p *panel) Text() []string       { return p.rows }

func start(t *testing.T, panels ...*panel) (*session.Session, *console) {
	t.Helper()
	c := &console{}
	m, err := sim.Build(&sim.Board{Name: "desk", Parts: []sim.PartSpec{{Name: "console", Kind: &sim.Kind{
		Build: func(ctx *sim.Context) error {
			c.ctx = ctx
			ctx.Expose("left", c)
			ctx.Expose("right", c)
			for _, p := range panels {
				ctx.Expose("panel", p)
			}
			return nil
		}}}}})
	must(t, err)
	return session.New(m), c
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestTypingIsPacedAndReplaysWhateverTheSlicing(t *testing.T) {
	want := []string{"0s a true", "0s a false", "10ms shift true", "10ms b true", "10ms b false",
		"10ms shift false"}
	for _, slice := range []sim.Time{sim.Second, 333 * sim.Microsecond} {
		s, c := start(t)
		var events []session.Event
		s.Attach(session.Extra{After: func(in session.Input) {
			events = append(events, session.Event{At: s.Now(), Input: in})
		}})
		must(t, s.Type("aB"))
		for s.Typing() {
			must(t, s.Run(slice))
		}
		twin, replayed := start(t)
		twin.Schedule(events)
		must(t, twin.Run(sim.Second))
		if !slices.Equal(c.log, want) || !slices.Equal(replayed.log, want) {
			t.Errorf("in slices of %s: typed %q, replayed %q", slice, c.log, replayed.log)
		}
	}
}

func TestBadInputIsRefusedWhole(t *testing.T) {
	s, _ := start(t)
	for want, err := range map[string]error{
		`cannot type 'é'`:                s.Type("aé"),
		`has no key "hyper"`:             s.Press("a", "hyper"),
		`has no drive "a"; it has none`:  s.Apply(session.Eject("a")),
		`has no control "x"; it has non`: s.Apply(session.Move("x", 1)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if s.Typing() {
		t.Error("part of a refused text was queued")
	}
}

func TestSpeakersAreAddedAndClipped(t *testing.T) {
	s, c := start(t)
	var heard []int16
	stop := s.Listen(func(samples []int16) { heard = append(heard, samples...) })
	must(t, s.Run(sim.Second))
	if len(heard) != sim.SampleRate {
		t.Fatalf("%d samples in a second", len(heard))
	}
	for i, v := range heard {
		if int(v) != min(2*i, 32767) {
			t.Fatalf("sample %d is %d", i, v)
		}
	}
	stop()
	if c.listening {
		t.Error("synthesis goes on with nobody listening")
	}
}

func TestDisplaysStandSideBySide(t *testing.T) {
	red, blue := color.RGBA{R: 255, A: 255}, color.RGBA{B: 255, A: 255}
	lcd := newPanel(640, 200, 2, red, "one  ")
	s, _ := start(t, lcd, newPanel(320, 200, 1, blue, "two", " "))
	p := s.Picture()
	if p.Rect.Dx() != 960 || p.Rect.Dy() != 320 || p.RGBAAt(639, 319) != red ||
		p.RGBAAt(640, 0) != blue || s.Aspect() != 3 {
		t.Errorf("the picture is %v, of aspect %v", p.Rect, s.Aspect())
	}
	if got := s.Transcript(); got != "one\ntwo\n" {
		t.Errorf("the text is %q", got)
	}
	s.Draw(true)
	s.Draw(true)
	s.Draw(false)
	if !lcd.drawing {
		t.Error("drawing stopped while still wanted")
	}
}

func TestScreenshotsHaveTheTrueShapeAndEvenStrokes(t *testing.T) {
	for _, c := range []struct {
		dots   image.Point
		aspect float64
		want   image.Point
	}{
		{image.Pt(704, 220), 4.0 / 3, image.Pt(704, 528)},
		{image.Pt(640, 200), 3, image.Pt(1280, 427)},
		{image.Pt(320, 64), 5, image.Pt(320, 64)},
		{image.Pt(160, 200), 2, image.Pt(400, 200)},
	} {
		for row := range 5 {
			p := newPanel(c.dots.X, c.dots.Y, c.aspect, color.Black)
			draw.Draw(p.picture, image.Rect(0, row, c.dots.X, row+1), image.White, image.Point{}, draw.Src)
			s, _ := start(t, p)
			shot, light := s.Screenshot(), 0
			for y := range shot.Rect.Dy() {
				light += int(shot.RGBAAt(7, y).G)
			}
			want := 255 * c.want.Y / c.dots.Y
			if shot.Rect.Size() != c.want || light < want-2 || light > want+2 {
				t.Errorf("%v at %v gives %v, and row %d has %d of light, want %d", c.dots,
					c.aspect, shot.Rect.Size(), row, light, want)
			}
		}
	}
}

func TestExtrasTickAndAllClose(t *testing.T) {
	s, c := start(t)
	var log []string
	refusal := errors.New("refused")
	s.Attach(session.Extra{Every: 400 * sim.Millisecond,
		Tick:  func() error { log = append(log, s.Now().String()); return nil },
		Close: func() error { log = append(log, "first"); return nil }})
	s.Attach(session.Extra{Before: func(session.Input) error { return refusal },
		Close: func() error { log = append(log, "second"); return refusal }})
	must(t, s.Run(sim.Second))
	if err := s.Apply(session.Key("a", true)); err != refusal || len(c.log) > 0 {
		t.Errorf("a refused key gave %v and %q", err, c.log)
	}
	err := s.Close()
	if !errors.Is(err, refusal) || !slices.Equal(log, []string{"400ms", "800ms", "second", "first"}) {
		t.Errorf("got %v after %q", err, log)
	}
}

func TestRunningAllocatesNothing(t *testing.T) {
	s, _ := start(t, newPanel(8, 8, 1, color.White, "a"), newPanel(8, 8, 1, color.White, "b"))
	s.Listen(func([]int16) {})
	if n := testing.AllocsPerRun(10, func() { must(t, s.Run(sim.Second)); s.Text(); s.Picture() }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
