package play

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"strings"

	"wirewrap/internal/scenario"
	"wirewrap/runtime/sim"
)

// How often a waiting step looks. A signal needs no polling.
const (
	memoryPeriod  = sim.Millisecond
	textPeriod    = 10 * sim.Millisecond
	picturePeriod = 20 * sim.Millisecond
)

// check is a condition made ready for one machine.
type check struct {
	holds   func() bool
	period  sim.Time
	explain func() string
}

func (p *Player) expect(condition scenario.Condition) (task, error) {
	c, err := p.check(condition)
	return task{begin: func() error {
		if !c.holds() {
			return errors.New(c.explain())
		}
		return nil
	}}, err
}

func (p *Player) until(condition scenario.Condition) (task, error) {
	if signal, ok := condition.(scenario.Signal); ok {
		return p.untilSignal(signal)
	}
	c, err := p.check(condition)
	return task{poll: p.every(c.period, c.holds), period: c.period, explain: c.explain}, err
}

func (p *Player) check(condition scenario.Condition) (check, error) {
	switch c := condition.(type) {
	case scenario.Memory:
		return p.checkMemory(c)
	case scenario.Signal:
		in, err := p.probe(c.Expr, nil)
		return signalCheck(c, in), err
	case scenario.Text:
		return p.checkText(c), p.needScreen()
	case scenario.Received:
		return p.checkReceived(c)
	case scenario.Printed:
		return p.checkPrinted(c)
	case scenario.Picture:
		p.Pictures = true
		compare := func() string { return comparePictures(p.Session.Screenshot(), c.Image) }
		holds := func() bool { return compare() == "" }
		return check{holds, picturePeriod, compare}, p.needScreen()
	}
	return check{}, errors.New("this condition says nothing")
}

func (p *Player) needScreen() error {
	if len(p.Session.Screens) == 0 {
		return fmt.Errorf("%s has no display", p.Session.Machine.Name())
	}
	return nil
}

func (p *Player) checkText(c scenario.Text) check {
	// Rows lose their trailing blanks, yet a prompt such as "A> " should match at the end of one.
	within := []byte(c.Text)
	atEnd := []byte(strings.TrimRight(c.Text, " ") + "\n")
	padded := strings.HasSuffix(c.Text, " ")
	holds := func() bool {
		p.text = append(p.text[:0], '\n')
		for _, row := range p.Session.Text() {
			p.text = append(p.text, strings.TrimRight(row, " ")...)
			p.text = append(p.text, '\n')
		}
		shown := bytes.Contains(p.text, within) || padded && bytes.Contains(p.text, atEnd)
		return shown != c.Absent
	}
	return check{holds, textPeriod, func() string {
		if c.Absent {
			return "it is on the screen"
		}
		return "it is not on the screen"
	}}
}

func (p *Player) checkMemory(c scenario.Memory) (check, error) {
	bus, err := Bus(p.Session.Machine, c.At, len(c.Bytes))
	found := make([]byte, len(c.Bytes))
	holds := func() bool {
		p.peek(bus, c.At, found)
		return bytes.Equal(found, c.Bytes)
	}
	return check{holds, memoryPeriod, func() string {
		first := 0
		for first < len(found)-1 && found[first] == c.Bytes[first] {
			first++
		}
		// Quote from the start of the row of 16 bytes that holds the first difference.
		first &^= 15
		return fmt.Sprintf("0x%X holds %s", c.At.Linear()+uint32(first), scenario.Hex(found[first:]))
	}}, err
}

func (p *Player) peek(bus *sim.Bus, at scenario.Address, into []byte) {
	p.Session.Do(func() {
		for i := range into {
			into[i] = bus.Peek(at.Linear() + uint32(i))
		}
	})
}

// probe compiles a signal. changed is not called until the caller watches the input.
func (p *Player) probe(source string, changed func()) (*sim.Input, error) {
	expr, err := p.Plan.Expr(source)
	if err != nil {
		return nil, err
	}
	p.probed = append(p.probed, expr)
	in, err := p.Session.Machine.Probe(expr, changed)
	if err == nil {
		in.Watch(false)
	}
	return in, err
}

func signalCheck(c scenario.Signal, in *sim.Input) check {
	return check{
		holds: func() bool {
			if c.Equals != nil {
				return in.Get() == *c.Equals
			}
			return in.High()
		},
		explain: func() string { return fmt.Sprintf("it is %d", in.Get()) },
	}
}

// untilSignal ends at the very instant of the change, however brief.
func (p *Player) untilSignal(signal scenario.Signal) (task, error) {
	var c check
	at := sim.Never
	in, err := p.probe(signal.Expr, func() {
		if at == sim.Never && c.holds() {
			at = p.Session.Machine.EventTime()
			p.due = 0
			p.Session.Break()
		}
	})
	c = signalCheck(signal, in)
	return task{explain: c.explain, poll: func() (sim.Time, bool) {
		if at == sim.Never && c.holds() {
			at = p.Session.Now()
		}
		if at == sim.Never {
			p.draw(false)
		}
		in.Watch(at == sim.Never)
		return at, at != sim.Never
	}}, err
}

// comparePictures says how two images differ, or nothing if they do not.
func comparePictures(got, want *image.RGBA) string {
	if got.Rect != want.Rect {
		return fmt.Sprintf("the screen is %dx%d and the picture %dx%d",
			got.Rect.Dx(), got.Rect.Dy(), want.Rect.Dx(), want.Rect.Dy())
	}
	count, first := 0, 0
	for i := len(got.Pix) - 4; i >= 0; i -= 4 {
		if [4]byte(got.Pix[i:]) != [4]byte(want.Pix[i:]) {
			count++
			first = i / 4
		}
	}
	if count == 0 {
		return ""
	}
	return fmt.Sprintf("%d dots differ, the first at x=%d, y=%d",
		count, first%got.Rect.Dx(), first/got.Rect.Dx())
}
