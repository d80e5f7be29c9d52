package snapshot

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func counterPlan() *loader.Plan {
	return must(loader.New(components.Builtin(), nil).Load("testdata/counter.hcl", loader.Options{}))
}

// expectCounts runs to 5 ms past a tick, and checks the ticks counted and the sum of the dial.
func expectCounts(t *testing.T, s *session.Session, ticks, sum int) {
	t.Helper()
	if err := s.RunUntil(sim.Time(10*ticks+5) * sim.Millisecond); err != nil {
		t.Fatal(err)
	}
	word := func(at uint32) int {
		return int(s.Machine.Bus("mem").Peek(at)) | int(s.Machine.Bus("mem").Peek(at+1))<<8
	}
	if word(0x500) != ticks || word(0x502) != sum {
		t.Errorf("%d ticks and a sum of %d, want %d and %d", word(0x500), word(0x502), ticks, sum)
	}
}

// The state was saved at 105 ms, with the dial at 3 from the start.
func TestVersion1StateOpens(t *testing.T) {
	m := must(must(ReadState("testdata/v1.state")).Build(counterPlan())).Machine
	if m.Now() != 105*sim.Millisecond {
		t.Errorf("it resumes at %s", m.Now())
	}
	expectCounts(t, session.New(m), 50, 150)
}

// The recording starts from that state, and moves the dial to 7 at 205 ms.
func TestVersion1RecordingReplays(t *testing.T) {
	r := must(ReadRecording("testdata/v1.recording"))
	s := session.New(must(r.Build(counterPlan())).Machine)
	if err := r.Replay(s); err != nil || r.End != 305*sim.Millisecond {
		t.Fatalf("it ends at %s: %v", r.End, err)
	}
	expectCounts(t, s, 30, 20*3+10*7)
}

// shipped loads the counter from a library, after some replacements in its file.
func shipped(rom []byte, set map[string]string, replacements ...string) *loader.Plan {
	source := string(must(os.ReadFile("testdata/counter.hcl")))
	source = strings.Replace(source, "  clocks", `variable "width" { default = 8 }`+"\nclocks", 1)
	replacements = append(replacements, "width   = 8", "width = var.width")
	source = strings.NewReplacer(replacements...).Replace(source)
	library := fstest.MapFS{"counter.hcl": {Data: []byte(source)}, "counter.bin": {Data: rom}}
	return must(loader.New(components.Builtin(), library).Load("counter", loader.Options{Set: set}))
}

func TestAStateOutlivesItsReleaseButNotItsMachine(t *testing.T) {
	rom := must(os.ReadFile("testdata/counter.bin"))
	plan := shipped(rom, nil)
	s := session.New(must(plan.Build()))
	if err := s.Apply(session.Move("dial", 2)); err != nil {
		t.Fatal(err)
	}
	expectCounts(t, s, 5, 10)
	state := must(DecodeState(bytes.NewReader(must(Save(plan, s.Machine)))))
	// Other firmware, a part gained and a wire changed.
	later := func(set map[string]string, more ...string) *loader.Plan {
		more = append(more,
			"ir0  = pit.out0", "ir0 = pit.out0 && !gained.q",
			`part "ram"`, `part "flipflop" "gained" {}`+"\n"+`part "ram"`)
		return shipped(haltingROM(len(rom)), set, more...)
	}
	refused := func(plan *loader.Plan, want string) {
		t.Helper()
		_, err := state.Build(plan)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
	refused(later(nil), "parts gained: there absent, here flipflop")

	state.Machine.Release = "an earlier one"
	restored := must(state.Build(later(nil)))
	expectCounts(t, session.New(restored.Machine), 10, 20)
	again := must(DecodeState(bytes.NewReader(must(Save(restored.Plan, restored.Machine)))))
	expectCounts(t, session.New(must(again.Build(later(nil))).Machine), 15, 30)

	refused(later(map[string]string{"width": "4"}), "attributes dial.width")
	refused(later(nil, `"1 MHz"`, `"1 kHz"`), "clocks cpu: there 1 MHz, here 1 kHz")
}

func plain(path string) []byte {
	return must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(must(os.ReadFile(path)))))))
}

func TestWrongFilesAreRefusedWithTheCause(t *testing.T) {
	state := plain("testdata/v1.state")
	newer := bytes.Replace(state, []byte(`"version":1`), []byte(`"version":2`), 1)
	for want, data := range map[string][]byte{
		"this is not a saved state":                  []byte("MZ"),
		"this is a recording, not a saved state":     plain("testdata/v1.recording"),
		"damaged or cut short":                       must(os.ReadFile("testdata/v1.state"))[:200],
		"of version 2; this release reads up to":     newer,
		"the saved state is empty":                   []byte(`{"format":"wirewrap-state","version":1}`),
		"it holds more than 256 MB or 2000000 items": bytes.Repeat([]byte("{"), maxObjects+1),
	} {
		_, err := DecodeState(bytes.NewReader(data))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

// Whatever a file holds, the machine refuses it or runs.
func FuzzFiles(f *testing.F) {
	f.Add(plain("testdata/v1.state"))
	f.Add(plain("testdata/v1.recording"))
	f.Add(must(os.ReadFile("testdata/v1.state")))
	plan := counterPlan()
	f.Fuzz(func(_ *testing.T, data []byte) {
		if state, err := DecodeState(bytes.NewReader(data)); err == nil {
			if restored, err := state.Build(plan); err == nil {
				_ = session.New(restored.Machine).Run(12 * sim.Millisecond)
				restored.Machine.Stats()
			}
		}
		if r, err := DecodeRecording(bytes.NewReader(data)); err == nil {
			if restored, err := r.Build(plan); err == nil {
				s := session.New(restored.Machine)
				if err := r.Replay(s); err == nil {
					_ = s.Run(120 * sim.Millisecond)
				}
			}
		}
	})
}
