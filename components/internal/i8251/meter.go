package i8251

import (
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// The chip does not know its own speed, so for the far end's sake one period of txc
// is timed now and then. The guest cannot tell.
const surveyInterval = 10 * sim.Millisecond

type meter struct {
	Edges  int      `json:"edges"` // still wanted
	First  sim.Time `json:"first"`
	Period sim.Time `json:"period"`
}

func (u *usart) startSurvey() {
	u.Meter.Edges = 2
	u.watchClocks()
}

func (u *usart) measure() {
	switch m := &u.Meter; m.Edges {
	case 2:
		m.Edges, m.First = 1, u.ctx.Now()
	case 1:
		m.Edges, m.Period = 0, min(u.ctx.Now()-m.First, sim.Second)
		u.survey.After(surveyInterval)
	}
}

// Line implements link.SerialPort.
func (u *usart) Line() link.SerialLine {
	return link.SerialLine{Format: u.Mode.format(), Bit: u.Meter.Period * sim.Time(u.Mode.factor())}
}
