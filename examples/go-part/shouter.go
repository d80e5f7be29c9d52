package main

import (
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

var shouterKind = &sim.Kind{
	Name:    "shouter",
	Summary: "A serial device that sends back what it hears, in capitals",
	Omits: []string{
		"It does not check parity or stop bits.",
		"It ignores a character that starts while it is still answering the last.",
	},
	Pins: []sim.Pin{
		{Name: "txd", Type: sim.In, Rest: 1, Doc: "Data from the machine; 1 is mark."},
		{Name: "uart", Type: sim.LinkIn, Protocol: link.SerialProtocol, Doc: "The UART to match."},
		{Name: "rxd", Type: sim.Out, Rest: 1, Doc: "Data for the machine."},
	},
	Build: buildShouter,
}

type shouter struct {
	state struct {
		Busy  bool            `json:"busy"`
		Line  link.SerialLine `json:"line"`  // as it was at the start bit
		Shift uint16          `json:"shift"` // the bits heard so far, or those left to send
		Heard int             `json:"heard"` // how many have been heard
	}
	uart         *sim.Links[link.SerialPort]
	txd          *sim.Input
	rxd          *sim.Output
	sample, send *sim.Timer
}

func buildShouter(ctx *sim.Context) error {
	s := &shouter{uart: sim.Accept[link.SerialPort](ctx, "uart"), rxd: ctx.Output("rxd")}
	s.txd = ctx.Watch("txd", s.edge)
	s.sample = ctx.Timer("sample", s.sampleBit)
	s.send = ctx.Timer("send", s.sendBit)
	ctx.State(&s.state)
	return nil
}

// edge begins a character at the falling edge of its start bit.
func (s *shouter) edge() {
	uart, wired := s.uart.First()
	if !wired || s.state.Busy || s.txd.High() {
		return
	}
	line := uart.Line()
	if line.Bit == 0 {
		return
	}
	s.state.Busy, s.state.Line = true, line
	s.state.Shift, s.state.Heard = 0, 0
	s.sample.After(line.Bit * 3 / 2) // the middle of the first data bit
}

func (s *shouter) sampleBit() {
	line := s.state.Line
	s.state.Shift |= uint16(s.txd.Get()) << s.state.Heard
	s.state.Heard++
	if s.state.Heard < line.Format.DataBits {
		s.sample.After(line.Bit)
		return
	}
	value := byte(s.state.Shift)
	if value >= 'a' && value <= 'z' {
		value -= 'a' - 'A'
	}
	// The start bit is the 0 at the bottom, and two stop bits suit every format.
	const stopBits = 0b11
	s.state.Shift = (stopBits<<line.Format.PayloadBits() | line.Format.Payload(value)) << 1
	s.sendBit()
}

func (s *shouter) sendBit() {
	if s.state.Shift == 0 {
		s.state.Busy = false
		return
	}
	s.rxd.Set(uint64(s.state.Shift & 1))
	s.state.Shift >>= 1
	s.send.After(s.state.Line.Bit)
}
