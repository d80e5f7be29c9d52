package sim

import "fmt"

// maxCrossings is how many bridges one access may cross. Bridges that snoop make it branch.
const maxCrossings = 256

func (r *route) bridging() bool { return r.region.bridge != nil }

// checkBridges refuses bridges that an access could cross for ever, or nearly.
func (m *Machine) checkBridges() error {
	crossings := map[*Bus]int{}
	for _, b := range m.buses {
		if err := b.countCrossings(crossings); err != nil {
			return err
		}
	}
	return nil
}

// countCrossings notes the most bridges that an access to b can cross.
func (b *Bus) countCrossings(crossings map[*Bus]int) error {
	const upstream = -1
	if _, counted := crossings[b]; counted {
		return nil
	}
	crossings[b] = upstream
	snooped, claimed := 0, 0
	for _, r := range b.routes {
		if !r.bridging() {
			continue
		}
		far := r.region.bridge
		if crossings[far] == upstream {
			return &PartError{r.part, fmt.Errorf("this bridge leads from bus %q round to itself", r.Bus)}
		}
		if err := far.countCrossings(crossings); err != nil {
			return err
		}
		if r.Snoop {
			snooped += 1 + crossings[far]
		} else {
			claimed = max(claimed, 1+crossings[far])
		}
		if snooped+claimed > maxCrossings {
			return &PartError{r.part,
				fmt.Errorf("one access to bus %q could cross more than %d bridges", r.Bus, maxCrossings)}
		}
	}
	crossings[b] = snooped + claimed
	return nil
}
