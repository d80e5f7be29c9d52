package programport

import (
	"encoding/binary"
	"fmt"
	"slices"

	"wirewrap/internal/progress"
	"wirewrap/runtime/sim"
)

const dataPort = 0

// The events, as the systems' sources number them.
const (
	eventStarted     = 1
	eventEnded       = 2
	eventFinished    = 3 // the exit code, and how it ended
	eventTooBig      = 4 // words: the paragraphs needed, and those free
	eventNotLoaded   = 5
	eventUnsupported = 6 // the subfunction, the function, and the interrupt or address
)

const (
	paragraph = 16
	// maxCalls bounds the list of unsupported calls, whatever the guest writes.
	maxCalls = 64
)

var endings = [...]progress.Ending{progress.Exit, progress.Break, progress.Abort, progress.Resident}

// withSubfunctions are the functions of INT 21h that the open DOS has only some of.
var withSubfunctions = []byte{0x33, 0x44, 0x4B, 0x58}

type port struct {
	setup                      progress.Setup
	running, started, finished *sim.Output
	state                      state
}

type state struct {
	progress.Status
	Data   [4]byte // since the last event
	Length uint8
}

func build(ctx *sim.Context) error {
	setup, err := readSetup(ctx.Values())
	p := &port{
		setup:    setup,
		running:  ctx.Output("running"),
		started:  ctx.Output("started"),
		finished: ctx.Output("finished"),
	}
	ctx.State(&p.state)
	ctx.Serve("ports", sim.Handler{Write: p.write})
	ctx.Expose("program", progress.Port(p))
	return err
}

func (p *port) Setup() progress.Setup { return p.setup }

func (p *port) Status() progress.Status {
	status := p.state.Status
	status.Unsupported = slices.Clone(status.Unsupported)
	return status
}

func (p *port) write(offset uint32, value byte) {
	s := &p.state
	if offset == dataPort {
		if int(s.Length) < len(s.Data) {
			s.Data[s.Length] = value
			s.Length++
		}
		return
	}
	// CP/M gives the reason for an ending before it reaches the warm start that reports the end.
	if value != eventEnded {
		defer s.clearData()
	}
	p.take(value)
	p.running.SetBool(s.Stage == progress.Running)
	p.started.SetBool(s.Stage != progress.Loading)
	p.finished.SetBool(s.Stage == progress.Finished)
}

func (s *state) clearData() {
	clear(s.Data[:])
	s.Length = 0
}

// take acts on an event. One that comes out of turn is about some later program, and is ignored.
func (p *port) take(event byte) {
	s := &p.state
	switch {
	case event == eventStarted:
		s.Status = progress.Status{Stage: progress.Running, Unsupported: s.Unsupported}
	case event == eventEnded && s.Stage == progress.Running:
		s.Stage = progress.Ended
	case event == eventFinished && s.Stage == progress.Ended:
		s.Stage = progress.Finished
		s.ExitCode = int(s.Data[0])
		s.Ending = endings[int(s.Data[1])%len(endings)]
	case event == eventTooBig && s.Stage == progress.Loading:
		s.Stage = progress.TooBig
		s.Needed = paragraph * int(binary.LittleEndian.Uint16(s.Data[0:]))
		s.Free = paragraph * int(binary.LittleEndian.Uint16(s.Data[2:]))
	case event == eventNotLoaded && s.Stage == progress.Loading:
		s.Stage = progress.Unloaded
	case event == eventUnsupported:
		s.count(p.callName())
	}
}

func (p *port) callName() string {
	const dosInterrupt = 0x21
	subfunction, function, interrupt := p.state.Data[0], p.state.Data[1], p.state.Data[2]
	switch {
	case p.setup.System == progress.CPM:
		return fmt.Sprintf("BDOS function %d", function)
	case interrupt != dosInterrupt:
		return fmt.Sprintf("INT %02Xh", interrupt)
	case slices.Contains(withSubfunctions, function):
		return fmt.Sprintf("INT 21h AX=%02X%02Xh", function, subfunction)
	}
	return fmt.Sprintf("INT 21h AH=%02Xh", function)
}

func (s *state) count(name string) {
	i := slices.IndexFunc(s.Unsupported, func(c progress.Call) bool { return c.Call == name })
	switch {
	case i >= 0:
		s.Unsupported[i].Count++
	case len(s.Unsupported) < maxCalls:
		s.Unsupported = append(s.Unsupported, progress.Call{Call: name, Count: 1})
	}
}
