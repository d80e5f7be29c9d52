package promises

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/internal/snapshot"
	"wirewrap/runtime/sim"
)

// testdata/stored/README.md gives the commands that made these files.

func storedWorkspace(t *testing.T) workspace {
	w := workspace{t, t.TempDir()}
	check(t, os.CopyFS(w.dir, os.DirFS("testdata/stored")))
	return w
}

func encode[T any](t *testing.T, value T) []byte {
	t.Helper()
	data, err := json.Marshal(value)
	check(t, err)
	return data
}

func TestRecordingsOfTheReleaseReplay(t *testing.T) {
	for _, machine := range []string{"pcjr", "convertible", "t100"} {
		t.Run(machine, func(t *testing.T) {
			t.Parallel()
			w := storedWorkspace(t)
			file := machine + ".recording"
			stored, err := snapshot.ReadRecording(w.path(file))
			check(t, err)
			expectNothingLost(t, readFile(t, w.path(file)), encode(t, stored))

			screen := w.run("run " + machine + " --headless --text --record again.recording " +
				"--replay " + file)
			// The keys store "kept" in memory, and then dump it.
			if !strings.Contains(string(screen), "6B 65 70 74") {
				t.Errorf("the recorded keys did not reach the guest:\n%s", screen)
			}
			again, err := snapshot.ReadRecording(w.path("again.recording"))
			check(t, err)
			expectSameInputs(t, stored, again)
		})
	}
}

// expectSameInputs allows each input to be a little late, since it waits for an instruction
// to end and those may take other times than they did.
func expectSameInputs(t *testing.T, stored, given *snapshot.Recording) {
	if len(given.Events) != len(stored.Events) {
		t.Fatalf("%d of the %d inputs were given", len(given.Events), len(stored.Events))
	}
	for i, want := range stored.Events {
		got := given.Events[i]
		if got.At < want.At || got.At > want.At+sim.Millisecond {
			t.Errorf("input %d came at %s, and was recorded at %s", i+1, got.At, want.At)
		}
		got.At = want.At
		expectNothingLost(t, encode(t, want), encode(t, got))
	}
}

func TestSweepResultsOfTheReleaseAreRead(t *testing.T) {
	t.Parallel()
	w := storedWorkspace(t)
	merged := w.run("merge sweep.json --json --csv again.csv")
	expectNothingLost(t, readFile(t, w.path("sweep.json")), merged)

	want := readCSV(t, w.path("sweep.csv"))
	got := readCSV(t, w.path("again.csv"))
	if len(got) != len(want) {
		t.Fatalf("the CSV has %d rows, want %d", len(got), len(want))
	}
	for from, name := range want[0] {
		to := slices.Index(got[0], name)
		if to < 0 {
			t.Errorf("the column %s is gone", name)
			continue
		}
		for row := range want {
			if got[row][to] != want[row][from] {
				t.Errorf("row %d of %s is %s, want %s", row, name, got[row][to], want[row][from])
			}
		}
	}
}

// No command reads what --stats wrote, so this reads it into the type that writes it.
func TestStatsOfTheReleaseAreRead(t *testing.T) {
	type stats struct {
		Version int `json:"version"`
		play.Result
	}
	stored := readFile(t, "testdata/stored/stats.json")
	read := decode[stats](t, stored)
	expectNothingLost(t, stored, encode(t, read))
	if read.Version != play.ResultVersion {
		t.Errorf("the version was %d, and is now %d", read.Version, play.ResultVersion)
	}
}
