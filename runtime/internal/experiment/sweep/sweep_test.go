package sweep

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/sim"
)

const turbo = `
machine "pcjr-turbo" {
  extends = "pcjr"
  variable "divider" { default = 3 }
  clocks { cpu = clock.crystal / var.divider }
}
scenario "start" {
  step { until = "Ready" }
}
experiment "processor-speed" {
  scenario = "start"
  matrix { divider = [1, 2, 3] }
}`

func run(t *testing.T, source, file string) (results *Results, resumed int) {
	t.Helper()
	l := loader.New(components.Builtin(), machines.Library)
	l.Overlay = map[string][]byte{"x.hcl": []byte(source)}
	e, err := l.Experiment("x.hcl")
	if err == nil {
		results, err = Run(t.Context(), e, Options{Jobs: 2, File: file, Progress: func(_, _ int, again bool) {
			if again {
				resumed++
			}
		}})
	}
	if err != nil || !results.Passed() {
		t.Fatalf("%v: %+v", err, results)
	}
	return results, resumed
}

func TestAKilledSweepLosesOnlyThePointBeingWritten(t *testing.T) {
	file := filepath.Join(t.TempDir(), "results.json")
	whole, _ := run(t, turbo, file)
	fast, middle, slow := whole.Points[0].Time, whole.Points[1].Time, whole.Points[2].Time
	if fast >= middle || middle >= slow || slow >= 3*fast {
		t.Errorf("a faster processor should start sooner, but not in proportion: %s, %s, %s", fast,
			middle, slow)
	}

	want, _ := os.ReadFile(file)
	begun := *whole
	begun.Points = nil
	journal, _ := begun.Encode()
	for _, i := range []int{2, 0, 1} {
		line, _ := json.Marshal(whole.Points[i])
		journal = append(append(journal, line...), '\n')
	}
	if err := os.WriteFile(file, journal[:len(journal)-100], 0o666); err != nil {
		t.Fatal(err)
	}
	_, resumed := run(t, turbo, file)
	if got, _ := os.ReadFile(file); resumed != 2 || !bytes.Equal(got, want) {
		t.Errorf("%d points were kept, and the file has %d bytes in place of %d", resumed,
			len(got), len(want))
	}

	// What has changed is run again, whatever it is called: here divider 1 is the old divider 2.
	_, resumed = run(t, strings.Replace(turbo, "/ var.divider", "/ (2 * var.divider)", 1), file)
	if resumed != 1 {
		t.Errorf("%d points were kept after the machine changed", resumed)
	}
}

func TestVersion1ResultsOpen(t *testing.T) {
	r, err := Merge([]string{"testdata/v1.json"}, func(text string) { t.Error(text) })
	if err != nil {
		t.Fatal(err)
	}
	p := r.Points[1]
	ticks, _ := play.Lookup(p.Measures, "ticks")
	if p.Values[0] != "55ms" || ticks.Value != 5 || p.Time != 55*sim.Millisecond ||
		p.Processors[0].Clock != sim.Hertz(1e6) {
		t.Errorf("the second point is %+v", p)
	}
}

func FuzzResults(f *testing.F) {
	seed, _ := os.ReadFile("testdata/v1.json")
	f.Add(seed)
	f.Add(append(seed, `{"index":0,"values":["a"]}{"ind`...))
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := decodeResults(data)
		if err != nil {
			return
		}
		for _, p := range r.Points {
			r.Matrix.Point(p.Index)
		}
		data, err = r.Encode()
		if err == nil {
			_, err = decodeResults(data)
		}
		if err != nil {
			t.Errorf("what was read cannot be read again: %v", err)
		}
	})
}
