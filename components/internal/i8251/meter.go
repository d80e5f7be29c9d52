package i8251

import (
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// The chip has no baud rate setting, but the device at the far end needs to know the speed. One
// period of txc is therefore timed at this interval. The guest cannot tell.
const measureInterval = 10 * sim.Millisecond

type meter struct {
	Edges  int      `json:"edges"` // how many edges this measurement still needs
	First  sim.Time `json:"first"`
	Period sim.Time `json:"period"`
}

func (u *usart) startMeasuring() {
	u.Meter.Edges = 2
	u.watchClocks()
}

func (u *usart) measure() {
	m := &u.Meter
	switch m.Edges {
	case 2:
		m.Edges, m.First = 1, u.ctx.Now()
	case 1:
		m.Edges, m.Period = 0, min(u.ctx.Now()-m.First, sim.Second)
		u.measureTimer.After(measureInterval)
	}
}

// Line implements link.SerialPort.
func (u *usart) Line() link.SerialLine {
	return link.SerialLine{Format: u.Mode.format(), Bit: u.Meter.Period * sim.Time(u.Mode.factor())}
}
