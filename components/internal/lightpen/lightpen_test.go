package lightpen_test

import (
	"fmt"
	"slices"
	"testing"

	"wirewrap/components/internal/lightpen"
	"wirewrap/components/internal/shared/linktest"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

const (
	line  = 100 * sim.Microsecond
	frame = 200 * line
	delay = 1700 * sim.Nanosecond
)

// tube has a beam that passes x, y at x nanoseconds into line y of each frame.
type tube struct {
	link.VideoSource
	now      func() sim.Time
	stopped  bool
	darkLine sim.Time
}

func (t *tube) Signal() link.VideoSignal { return link.VideoSignal{Line: line, Frame: frame} }
func (t *tube) Glowing() bool            { return t.now()%frame/line != t.darkLine }

func (t *tube) Passes(x, y int) sim.Time {
	if t.stopped {
		return sim.Never
	}
	place := sim.Time(y)*line + sim.Time(x)*sim.Nanosecond
	return (t.now()+frame-place)/frame*frame + place
}

type bench struct {
	*simtest.Bench
	tube     *tube
	light    *[]simtest.Change
	controls map[string]sim.Control
}

func newBench(t *testing.T) bench {
	b := bench{tube: &tube{darkLine: -1}, controls: map[string]sim.Control{}}
	b.Bench = simtest.New(t, linktest.Feed[link.VideoSource](t, lightpen.Kind, "video", b.tube))
	b.tube.now = b.Machine.EventTime
	b.light = b.Trace("light")
	for _, c := range sim.Devices[sim.Control](b.Machine) {
		b.controls[c.Name] = c.Device
	}
	return b
}

func (b bench) move(name string, to int64) { b.Do(func() { b.controls[name].Move(to) }) }

// wantPulses checks the lines, counted from power-on, in which a pen at x = 0 has seen light.
func (b bench) wantPulses(t *testing.T, lines ...sim.Time) {
	t.Helper()
	var want []simtest.Change
	for _, n := range lines {
		want = append(want, simtest.Change{At: n*line + delay, Level: 1}, simtest.Change{At: n*line + delay})
	}
	if !slices.Equal(*b.light, want) {
		t.Errorf("got %v, want %v", *b.light, want)
	}
}

func TestThePenSeesTheLitOnesOfFourLinesInEachFrame(t *testing.T) {
	b := newBench(t)
	b.tube.darkLine = 11
	b.move("pen.y", 10)
	b.Run(2 * frame)
	b.wantPulses(t, 10, 12, 13, 210, 212, 213)
}

func TestMovingAcrossMovesThePulseAlongTheLine(t *testing.T) {
	b := newBench(t)
	b.move("pen.x", 65535)
	b.Run(line)
	if got := *b.light; len(got) != 2 || got[0].At != 65535*sim.Nanosecond+delay {
		t.Errorf("got %v", got)
	}
}

func TestAPenThatIsPutAwaySeesNothing(t *testing.T) {
	b := newBench(t)
	b.move("pen.y", 10)
	b.move("pen.y", 0)
	b.Run(2 * frame)
	b.wantPulses(t)
}

func TestThePenFindsABeamThatStartsLater(t *testing.T) {
	b := newBench(t)
	b.tube.stopped = true
	b.move("pen.y", 150)
	b.Run(2 * frame)
	b.tube.stopped = false
	b.Run(frame)
	b.wantPulses(t, 550, 551, 552, 553)
}

func TestTheTipFollowsItsControl(t *testing.T) {
	b := newBench(t)
	for _, position := range []int64{1, 0} {
		b.move("pen.switch", position)
		if b.Get("switch") != uint64(position) || b.controls["pen.switch"].Position() != position {
			t.Errorf("at %d the switch is %d", position, b.Get("switch"))
		}
	}
	for name, want := range map[string]string{"pen.switch": "0 1 0", "pen.x": "0 65535 0"} {
		if got := fmt.Sprint(b.controls[name].Range()); got != want {
			t.Errorf("the range of %s is %s, want %s", name, got, want)
		}
	}
}
