package scenario

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"wirewrap/runtime/sim"
)

func (a Wait) String() string   { return "wait " + a.Duration.String() }
func (a Type) String() string   { return fmt.Sprintf("type %q", a.Text) }
func (a Press) String() string  { return "press " + chord(a.Keys) }
func (a Insert) String() string { return fmt.Sprintf("insert %s in %s", a.Medium.Name, a.Drive) }
func (a Eject) String() string  { return "eject " + a.Drive }
func (a Until) String() string  { return "until " + a.Condition.String() }
func (a Expect) String() string { return "expect " + a.Condition.String() }

func (a Await) String() string {
	if a.End {
		return "until the program ends"
	}
	return "until the program starts"
}

func (a Hold) String() string {
	if a.Down {
		return "hold " + chord(a.Keys)
	}
	return "release " + chord(a.Keys)
}

func (a Move) String() string {
	var moves []string
	for _, name := range slices.Sorted(maps.Keys(a.Positions)) {
		moves = append(moves, fmt.Sprintf("%s=%d", name, a.Positions[name]))
	}
	return "control " + strings.Join(moves, " ")
}

func (a Load) String() string {
	if a.Start {
		return fmt.Sprintf("run %d bytes at %s", len(a.Data), a.At)
	}
	return fmt.Sprintf("load %d bytes at %s", len(a.Data), a.At)
}

func (c Text) String() string {
	if c.Absent {
		return fmt.Sprintf("absent %q", c.Text)
	}
	return fmt.Sprintf("%q", c.Text)
}

func (c Memory) String() string  { return fmt.Sprintf("memory %s = %s", c.At, Hex(c.Bytes)) }
func (c Picture) String() string { return "picture " + c.Name }

func (c Signal) String() string {
	if c.Equals != nil {
		return fmt.Sprintf("signal %s = %d", c.Expr, *c.Equals)
	}
	return "signal " + c.Expr
}

func (a Address) String() string {
	text := fmt.Sprintf("0x%X", a.Offset)
	if a.Segment != 0 {
		text = fmt.Sprintf("%04X:%04X", a.Segment, a.Offset)
	}
	if a.Bus != "" {
		text += " on " + a.Bus
	}
	return text
}

// Hex writes bytes in hexadecimal, and cuts a long run short.
func Hex(data []byte) string {
	const most = 16
	if len(data) > most {
		return fmt.Sprintf("% X ...", data[:most])
	}
	return fmt.Sprintf("% X", data)
}

func chord(keys []sim.Key) string {
	names := make([]string, len(keys))
	for i, key := range keys {
		names[i] = string(key)
	}
	return strings.Join(names, "+")
}

// Hash identifies what the scenario does, wherever it was written.
func (s *Scenario) Hash() string {
	hash := sha256.New()
	// Encode cannot fail here: the values are plain data, and writing to a hash always succeeds.
	encoder := json.NewEncoder(hash)
	_, _ = encoder.Encode(s.Timeout), encoder.Encode(s.Media)
	for _, step := range s.Steps {
		_, _ = encoder.Encode(step.String()), encoder.Encode(step.Action)
	}
	for _, m := range s.Measures {
		m.Place = ""
		_ = encoder.Encode(m)
	}
	return hex.EncodeToString(hash.Sum(nil))
}
