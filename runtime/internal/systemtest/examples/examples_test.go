package examples_test

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/internal/experiment/sweep"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/play"
)

var load = loader.New(components.Builtin(), machines.Library)

// files lists the examples' files of some extensions. A folder with Go in it brings parts
// of its own, and its own test.
func files(t *testing.T, extensions ...string) (paths []string) {
	t.Helper()
	if err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != "." {
			if sources, _ := filepath.Glob(filepath.Join(path, "*.go")); len(sources) > 0 {
				return filepath.SkipDir
			}
		} else if slices.Contains(extensions, filepath.Ext(path)) {
			paths = append(paths, path)
		}
		return err
	}); err != nil || len(paths) == 0 {
		t.Fatalf("found %d files: %v", len(paths), err)
	}
	return paths
}

func TestScenarios(t *testing.T) {
	for _, path := range files(t, ".hcl") {
		if problems := load.Check(path); problems.HasErrors() {
			t.Error(problems)
			continue
		}
		scenarios, err := load.Scenarios(path)
		if err != nil {
			t.Error(err)
		}
		for _, sc := range scenarios {
			t.Run(filepath.ToSlash(path)+"#"+sc.Name, func(t *testing.T) {
				t.Parallel()
				player, err := play.Start(sc)
				if err != nil {
					t.Fatal(err)
				}
				if err := player.Run(t.Context()); err != nil {
					t.Fatalf("%v\n%s", err, play.Quote(player.Session.Transcript()))
				}
			})
		}
	}
}

// A source without a binary of its name is one that others include.
func TestBinariesMatchTheirSources(t *testing.T) {
	for _, path := range files(t, ".asm", ".z80") {
		binary := strings.TrimSuffix(path, filepath.Ext(path)) + ".bin"
		committed, err := os.ReadFile(binary)
		if os.IsNotExist(err) {
			continue
		}
		t.Run(filepath.ToSlash(path), func(t *testing.T) {
			t.Parallel()
			if !bytes.Equal(machinetest.Assemble(t, path), committed) {
				t.Errorf("%s is not what %s assembles to (read error: %v)", binary, path, err)
			}
		})
	}
}

// The figures that the READMEs of sieve and faster-processor quote follow from the bus timings.
func TestSharedRAMHoldsAFasterProcessorBack(t *testing.T) {
	t.Parallel()
	experiment, err := load.Experiment("faster-processor/faster-processor.hcl")
	if err != nil {
		t.Fatal(err)
	}
	results, err := sweep.Run(t.Context(), experiment, sweep.Options{Jobs: 2})
	if err != nil || !results.Passed() {
		t.Fatalf("%v: %+v", err, results)
	}
	seconds := map[string]float64{}
	for _, p := range results.Points {
		taken, _ := play.Lookup(p.Measures, "sieve_time")
		seconds[strings.Join(p.Values, " at ")] = float64(taken.Value) / 1e12
	}
	for _, c := range []struct {
		slow, fast string
		low, high  float64
	}{
		// A shared cycle takes 10.67 clocks back to back, against 4. TOPBENCH's real PCjrs
		// show 1.66 to 2.43 times.
		{"shared-ram at 1", "sidecar-ram at 1", 1.66, 2.67},
		// With no wait states, four times the clock is four times the speed.
		{"sidecar-ram at 1", "sidecar-ram at 4", 3.9, 4.1},
		// The slots come no faster, so the most to gain is every slot in place of every other.
		{"shared-ram at 1", "shared-ram at 4", 1, 2.2},
	} {
		if ratio := seconds[c.slow] / seconds[c.fast]; !(ratio > c.low && ratio < c.high) {
			t.Errorf("%s takes %.2f times as long as %s, want %v to %v", c.slow, ratio, c.fast, c.low, c.high)
		}
	}
}
