package headless

import (
	"cmp"
	"context"
	"fmt"
	"image"

	"wirewrap/internal/scenario"
	"wirewrap/loader"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// Computer is a machine with its keyboard, screens and drives at hand. It belongs to one
// goroutine at a time, and writes no file.
type Computer struct {
	plan    *loader.Plan
	session *session.Session
}

// Start builds a plan's machine, at power-on.
func Start(plan *loader.Plan) (*Computer, error) {
	m, err := plan.Build()
	if err != nil {
		return nil, err
	}
	return &Computer{plan, session.New(m)}, nil
}

// Machine gives the time, the buses, the counters, the state and all the devices.
func (c *Computer) Machine() *sim.Machine { return c.session.Machine }

// Insert puts a copy of a file in a drive.
func (c *Computer) Insert(drive, path string) error { return c.session.InsertFile(drive, path) }

// Run lets emulated time pass.
func (c *Computer) Run(d sim.Time) error { return c.session.Run(d) }

// Until runs until the screen shows text. It is an error if that takes longer than timeout.
func (c *Computer) Until(text string, timeout sim.Time) error {
	return c.play(scenario.Until{Condition: scenario.Text{Text: text}}, timeout)
}

// Type is Until for typing text, in which "\n" is Enter: it runs until the keyboard has delivered it.
func (c *Computer) Type(text string, timeout sim.Time) error {
	defer c.session.StopTyping()
	return c.play(scenario.Type{Text: text}, timeout)
}

func (c *Computer) play(action scenario.Action, timeout sim.Time) error {
	oneStep := &scenario.Scenario{Timeout: timeout, Steps: []scenario.Step{{Action: action}}}
	p, err := play.New(c.session, c.plan, oneStep)
	if err != nil {
		return err
	}
	return p.RunUntil(sim.Never)
}

// Text returns what the screen says, a line for each row.
func (c *Computer) Text() string { return c.session.Transcript() }

// Screenshot returns a picture of the screen.
func (c *Computer) Screenshot() *image.RGBA { return c.session.Screenshot() }

// Play runs a scenario on its own machine, as `wirewrap test` does. It returns the measures
// by name, with times in picoseconds. If measure NAME includes time that typed text waited for
// room in the guest's keystroke buffer, "NAME.waited" gives that time.
func Play(ctx context.Context, sc *loader.Scenario) (measures map[string]int64, err error) {
	p, err := play.Start(sc)
	if err != nil {
		return nil, err
	}
	err = p.Run(ctx)
	result := p.Result()
	if err := cmp.Or(err, p.Err()); err != nil {
		return nil, fmt.Errorf("%w\n%s", err, play.Quote(p.Session.Transcript()))
	}
	measures = map[string]int64{}
	for _, figure := range result.Measures {
		measures[figure.Name] = figure.Value
	}
	for name, waited := range p.MeasureWaits() {
		measures[name+".waited"] = int64(waited)
	}
	return measures, nil
}
