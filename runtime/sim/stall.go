package sim

import "fmt"

// Stall describes a master that is waiting for READY.
type Stall struct {
	Master  string
	Part    string  // whose decode is not ready
	Decode  *Decode // Source says where it was written
	Address uint32  // on the master's bus
	Since   Time
}

func (s Stall) String() string {
	text := fmt.Sprintf("%s has waited since %s for the READY of %s, at address %Xh: %s is false",
		s.Master, s.Since, s.Part, s.Address, s.Decode.Ready)
	if s.Decode.Source != "" {
		text += " (the decode at " + s.Decode.Source + ")"
	}
	return text
}

// Stalls lists the masters that are waiting for READY now.
func (m *Machine) Stalls() (stalls []Stall) {
	for _, r := range m.requests {
		if d := r.decode; d != nil {
			since := r.master().clock.timeOf(r.Waited)
			stalls = append(stalls, Stall{r.part.spec.Name, d.part, &d.Decode, r.Address, since})
		}
	}
	return stalls
}
