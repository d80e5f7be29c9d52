package machinetest

import (
	"bytes"
	"maps"
	"testing"

	"wirewrap/components"
	"wirewrap/internal/scenario"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/internal/snapshot"
	"wirewrap/runtime/sim"
)

// Machine is a machine under test.
type Machine struct {
	Machine *sim.Machine
	Session *session.Session
	Plan    *loader.Plan
	// Timeout is the emulated time that each wait may take.
	Timeout sim.Time

	t testing.TB
}

// Option changes how a machine is loaded.
type Option func(*setup)

type setup struct {
	set   map[string]string
	plugs []string
	media [][2]string
	files map[string][]byte
}

// Set sets a variable, as --set does.
func Set(name, value string) Option { return func(s *setup) { s.set[name] = value } }

// Plug installs a card, as --plug does.
func Plug(text string) Option { return func(s *setup) { s.plugs = append(s.plugs, text) } }

// Media inserts a copy of a file at power-on.
func Media(drive, path string) Option {
	return func(s *setup) { s.media = append(s.media, [2]string{drive, path}) }
}

// File supplies a file that the machine's source or a variable can name.
func File(name string, data []byte) Option { return func(s *setup) { s.files[name] = data } }

// FromSource loads the only machine of some HCL.
func FromSource(t testing.TB, source string, options ...Option) *Machine {
	t.Helper()
	const name = "test.hcl"
	return New(t, name, append([]Option{File(name, []byte(source))}, options...)...)
}

// New loads a library name, a file or FILE#NAME.
func New(t testing.TB, ref string, options ...Option) *Machine {
	t.Helper()
	s := setup{set: map[string]string{}, files: map[string][]byte{}}
	for _, option := range options {
		option(&s)
	}
	m := &Machine{t: t, Timeout: scenario.DefaultTimeout}
	changes := loader.Options{Set: s.set}
	for _, text := range s.plugs {
		plug, err := loader.ParsePlug(text)
		m.must(err)
		changes.Plugs = append(changes.Plugs, plug)
	}
	l := loader.New(components.Builtin(), machines.Library)
	l.Overlay = maps.Clone(s.files)
	var err error
	m.Plan, err = l.Load(ref, changes)
	m.must(err)
	m.attach(m.Plan.Build())
	for _, media := range s.media {
		m.must(m.Session.InsertFile(media[0], media[1]))
	}
	return m
}

func (m *Machine) attach(machine *sim.Machine, err error) {
	m.t.Helper()
	m.must(err)
	m.Machine, m.Session = machine, session.New(machine)
}

// Twin returns a second machine, restored from a saved state of this one.
func (m *Machine) Twin() *Machine {
	m.t.Helper()
	data, err := snapshot.Save(m.Plan, m.Machine)
	m.must(err)
	state, err := snapshot.DecodeState(bytes.NewReader(data))
	m.must(err)
	restored, err := state.Build(m.Plan)
	twin := &Machine{t: m.t, Plan: restored.Plan, Timeout: m.Timeout}
	twin.attach(restored.Machine, err)
	return twin
}

func (m *Machine) must(err error) {
	if err == nil {
		return
	}
	m.t.Helper()
	if m.Session == nil {
		m.t.Fatal(err)
	}
	m.t.Fatalf("at %s: %v\n%s", m.Session.Now(), err, play.Quote(m.Text()))
}

func (m *Machine) do(action scenario.Action) {
	m.t.Helper()
	oneStep := &scenario.Scenario{Timeout: m.Timeout, Steps: []scenario.Step{{Action: action}}}
	p, err := play.New(m.Session, m.Plan, oneStep)
	m.must(err)
	m.must(p.RunUntil(sim.Never))
}

// Run lets time pass.
func (m *Machine) Run(d sim.Time) { m.t.Helper(); m.must(m.Session.Run(d)) }

// Until runs until the screen shows text.
func (m *Machine) Until(text string) {
	m.t.Helper()
	m.do(scenario.Until{Condition: scenario.Text{Text: text}})
}

// UntilMemory runs until an address holds some bytes. It looks every millisecond.
func (m *Machine) UntilMemory(address uint32, data ...byte) {
	m.t.Helper()
	m.do(scenario.Until{Condition: scenario.Memory{At: scenario.Address{Offset: address}, Bytes: data}})
}

// UntilSignal runs until a wire expression is not zero.
func (m *Machine) UntilSignal(expr string) {
	m.t.Helper()
	m.do(scenario.Until{Condition: scenario.Signal{Expr: expr}})
}

// Expect fails unless the screen shows text.
func (m *Machine) Expect(text string) {
	m.t.Helper()
	m.do(scenario.Expect{Condition: scenario.Text{Text: text}})
}

// Absent fails if the screen shows text.
func (m *Machine) Absent(text string) {
	m.t.Helper()
	m.do(scenario.Expect{Condition: scenario.Text{Text: text, Absent: true}})
}

// Type types text, and runs until the keyboard has delivered it.
func (m *Machine) Type(text string) { m.t.Helper(); m.do(scenario.Type{Text: text}) }

// Press is Type for keys such as "ctrl+c".
func (m *Machine) Press(chord string) {
	m.t.Helper()
	keys, err := scenario.ParseChord(chord)
	m.must(err)
	m.do(scenario.Press{Keys: keys})
}

// Control moves a control.
func (m *Machine) Control(name string, position int64) {
	m.t.Helper()
	m.must(m.Session.Apply(session.Move(name, position)))
}

// Insert puts a medium in a drive.
func (m *Machine) Insert(drive string, medium sim.Medium) {
	m.t.Helper()
	m.must(m.Session.Apply(session.Insert(drive, medium)))
}

// Eject empties a drive.
func (m *Machine) Eject(drive string) { m.t.Helper(); m.must(m.Session.Apply(session.Eject(drive))) }

// Poke stores bytes in the first processor's memory.
func (m *Machine) Poke(address uint32, data ...byte) {
	m.t.Helper()
	m.do(scenario.Load{At: scenario.Address{Offset: address}, Data: data})
}

// Start stores a program at "SEGMENT:OFFSET" or "0x8000", and makes the first processor jump to it.
func (m *Machine) Start(address string, code []byte) {
	m.t.Helper()
	at, err := scenario.ParseAddress(address, loader.ParseInt)
	m.must(err)
	m.do(scenario.Load{At: at, Data: code, Start: true})
}
