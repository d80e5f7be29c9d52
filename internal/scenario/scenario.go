package scenario

import (
	"image"

	"wirewrap/runtime/sim"
)

// DefaultTimeout is how much emulated time steps get unless told otherwise.
const DefaultTimeout = 60 * sim.Second

// Scenario is a list of steps, with the contents of every file that they name.
type Scenario struct {
	Name        string
	Description string
	Place       string // FILE:LINE
	Timeout     sim.Time
	Media       []Insert // at the start
	Program     *Program // or nil
	Steps       []Step
	Measures    []Measure
}

// Program is a DOS or CP/M program for the machine to start into. Its files are read only when
// the machine is known, since that decides which of them fit.
type Program struct {
	Path      string // a file, a folder, a zip, a path into a zip, or the name of a workload
	Arguments string
	Version   string // that DOS is to report; may be empty
	// Occupied names drives that will hold something else, besides the scenario's media.
	Occupied []string
	// MayRunOn says that it is no failure if the program has not ended when the time is up.
	MayRunOn bool
}

// Workloads names the library's own programs.
var Workloads = []string{"arithmetic", "memory", "screen", "disk"}

// Step is one action and where it was written.
type Step struct {
	Label  string // for measures; may be empty
	Place  string // FILE:LINE, or empty for a flag
	Action Action
	// Implied marks the wait that makes a run with no steps last.
	Implied bool
}

func (s Step) String() string {
	if s.Label != "" {
		return s.Label + ": " + s.Action.String()
	}
	return s.Action.String()
}

// Action is what a step does: Wait, Type, Press, Hold, Move, Insert, Eject, Load, Remote, Await,
// Until or Expect.
type Action interface {
	String() string
	action()
}

type (
	// Wait lets time pass.
	Wait struct{ Duration sim.Time }
	// Type types text and waits for the keyboard to deliver it.
	Type struct{ Text string }
	// Press presses and releases keys together, and waits for the keyboard to deliver them.
	Press struct{ Keys []sim.Key }
	// Hold presses or releases keys, and takes no time.
	Hold struct {
		Keys []sim.Key
		Down bool
	}
	// Move sets controls.
	Move struct{ Positions map[string]int64 }
	// Insert puts a medium in a drive.
	Insert struct {
		Drive  string
		Medium sim.Medium
		// Folder, at the start, is the host's path if that is a folder or a zip. Unless it is a zip
		// of an image, its files are made into a disk.
		Folder string `json:"-"`
	}
	// Eject empties a drive.
	Eject struct{ Drive string }
	// Load stores bytes, and may make a processor jump to them.
	Load struct {
		At        Address
		Data      []byte
		Start     bool
		Processor string // the first if empty
	}
	// Await waits for the program to start, or to end.
	Await struct{ End bool }
	// Until waits for a condition.
	Until struct{ Condition Condition }
	// Expect fails unless a condition holds at once.
	Expect struct{ Condition Condition }
)

func (Wait) action()   {}
func (Type) action()   {}
func (Press) action()  {}
func (Hold) action()   {}
func (Move) action()   {}
func (Insert) action() {}
func (Eject) action()  {}
func (Load) action()   {}
func (Await) action()  {}
func (Until) action()  {}
func (Expect) action() {}

// Condition is something that can be true of a machine: Text, Memory, Signal, Picture, Received
// or Printed.
type Condition interface {
	String() string
	condition()
}

type (
	// Text holds while the screen shows some text or, if Absent, while it does not.
	Text struct {
		Text   string
		Absent bool
	}
	// Memory holds while an address has these bytes.
	Memory struct {
		At    Address
		Bytes []byte
	}
	// Signal holds while a wire expression has a value or, with no value, is not zero.
	Signal struct {
		Expr   string
		Equals *uint64
	}
	// Picture holds while a screenshot would be this image.
	Picture struct {
		Name  string
		Image *image.RGBA
	}
)

func (Text) condition()    {}
func (Memory) condition()  {}
func (Signal) condition()  {}
func (Picture) condition() {}

// Address is a place on a bus.
type Address struct {
	Bus     string // the processor's memory if empty
	Segment uint16
	Offset  uint32
}

// Linear returns the address on the bus.
func (a Address) Linear() uint32 { return uint32(a.Segment)<<4 + a.Offset }

// Measure is a named figure: what is in Memory at the end, a Reading of a Signal, or else how far
// time or a Counter moves between two marks.
type Measure struct {
	Name     string
	Place    string
	From, To Mark // by default, the start and the end
	Counter  string
	Memory   *Address
	Size     int     // in bytes, low byte first
	Min, Max *int64  // times are in picoseconds
	Signal   string  `json:",omitempty"` // a wire expression
	Reading  Reading `json:",omitempty"`
	// Optional says that it is no failure if the marks never come.
	Optional bool `json:",omitempty"`
}

// IsTime reports whether the measure is a duration.
func (m Measure) IsTime() bool { return m.Memory == nil && m.Counter == "" && m.Signal == "" }

// Reading is what a measure takes from a signal.
type Reading string

// The readings.
const (
	Value Reading = "value" // at the end of the measure
	Edges Reading = "edges" // between false and true, either way
	Rises Reading = "rises"
	Falls Reading = "falls"
	Duty  Reading = "duty" // the millionths of the time for which it is true
)

// Mark is an instant: the end of a labelled step, or an edge of a wire expression.
type Mark struct {
	Step    string
	Signal  string
	Falling bool
}
