package snapshot_test

import (
	"encoding/json"
	"flag"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

var damages = flag.Int("damages", 15, "how many damaged states to try on each machine")

var jsonNumber = regexp.MustCompile(`[:\[,]-?\d+`)

// Fuzzing bytes seldom gets past the JSON, so this changes one number at a time. The
// machine may refuse the state or stop on a fault, but must not panic or hang.
func TestAStateWithAWrongNumberCannotTakeTheHostDown(t *testing.T) {
	values := []string{"-1", "0", "255", "65535", "2000000000", "-4000000000000000000", "9000000000000000000"}
	for _, entry := range loader.New(components.Builtin(), machines.Library).List() {
		if entry.Kind != "machine" {
			continue
		}
		t.Run(entry.Name, func(t *testing.T) {
			t.Parallel()
			m := machinetest.New(t, entry.Name)
			m.Run(sim.Second)
			state, err := m.Machine.Save()
			if err != nil {
				t.Fatal(err)
			}
			random, names := rand.New(rand.NewPCG(1, 2)), slices.Sorted(maps.Keys(state.Parts))
			for tried := 0; tried < *damages; {
				name := names[random.IntN(len(names))]
				damaged, change := withNumber(state, name, random.IntN(1<<16),
					values[random.IntN(len(values))])
				if damaged == nil {
					continue
				}
				tried++
				done := make(chan struct{})
				go func() {
					defer close(done)
					use(m.Plan, damaged)
				}()
				select {
				case <-done:
				case <-time.After(30 * time.Second):
					t.Fatalf("it hangs with %s: ...%s", name, change)
				}
			}
		})
	}
}

func FuzzWrongNumber(f *testing.F) {
	var plans []*loader.Plan
	var states []*sim.State
	for _, entry := range loader.New(components.Builtin(), machines.Library).List() {
		if entry.Kind == "machine" {
			m := machinetest.New(f, entry.Name)
			m.Run(30 * sim.Millisecond)
			state, err := m.Machine.Save()
			if err != nil {
				f.Fatal(err)
			}
			f.Add(uint8(len(plans)), uint8(len(plans)), uint16(100), int8(-1), uint8(0))
			plans, states = append(plans, m.Plan), append(states, state)
		}
	}
	f.Fuzz(func(_ *testing.T, machine, part uint8, which uint16, number int8, shift uint8) {
		i := int(machine) % len(plans)
		parts, value := plans[i].Board.Parts, strconv.FormatInt(int64(number)<<(shift%57), 10)
		damaged, _ := withNumber(states[i], parts[int(part)%len(parts)].Name, int(which), value)
		if damaged != nil {
			use(plans[i], damaged)
		}
	})
}

// withNumber returns a state with one of a part's numbers changed, and the text round it. The
// state is nil if the value does not fit, and often for a small part, so that chips get most of the tries.
func withNumber(state *sim.State, name string, which int, value string) (_ *sim.State, change []byte) {
	part := state.Parts[name]
	part.Memories = nil
	text, _ := json.Marshal(part)
	numbers := jsonNumber.FindAllIndex(text, -1)
	which %= max(len(numbers), 40)
	if which >= len(numbers) {
		return nil, nil
	}
	at := numbers[which]
	text = slices.Concat(text[:at[0]+1], []byte(value), text[at[1]:])
	part = sim.PartState{Memories: state.Parts[name].Memories}
	if json.Unmarshal(text, &part) != nil {
		return nil, nil
	}
	damaged := *state
	damaged.Parts = maps.Clone(state.Parts)
	damaged.Parts[name] = part
	return &damaged, text[max(at[0]-40, 0):min(at[1]+20, len(text))]
}

func use(plan *loader.Plan, state *sim.State) {
	m, err := plan.Build()
	if err != nil || m.Restore(state) != nil {
		return
	}
	s := session.New(m)
	s.Draw(true)
	s.Listen(func([]int16) {})
	_, _ = s.Type("a"), s.Run(20*sim.Millisecond)
	s.Text()
	s.Picture()
	m.Stats()
}
