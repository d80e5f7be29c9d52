package examples_test

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/runtime/internal/experiment/sweep"
	"wirewrap/runtime/internal/play"
)

// figures runs a file's experiment, and returns a way to look up a measure by a point's values.
func figures(t *testing.T, path string) func(measure string, values ...string) float64 {
	t.Helper()
	experiment, err := load.Experiment(path)
	if err != nil {
		t.Fatal(err)
	}
	results, err := sweep.Run(t.Context(), experiment, sweep.Options{Jobs: 2})
	if err != nil || !results.Passed() {
		t.Fatalf("%v: %+v", err, results)
	}
	return func(measure string, values ...string) float64 {
		t.Helper()
		for _, p := range results.Points {
			figure, ok := play.Lookup(p.Measures, measure)
			if ok && strings.Join(p.Values, "|") == strings.Join(values, "|") {
				return float64(figure.Value)
			}
		}
		t.Fatalf("no %s at %q", measure, values)
		return 0
	}
}

func within(t *testing.T, what string, got, low, high float64) {
	t.Helper()
	if !(got >= low && got <= high) {
		t.Errorf("%s is %.3f, want %v to %v", what, got, low, high)
	}
}

func TestDMAHidesComputingBehindTheDisk(t *testing.T) {
	t.Parallel()
	figure := figures(t, "diskette-dma/diskette-dma.hcl")
	const turn = 200e9 // picoseconds
	// A track takes a turn of the disk, and two if the processor is late for its first sector.
	within(t, "turns without DMA or work", figure("job_time", "pcjr", "0", "")/turn, 7.5, 9)
	within(t, "turns without DMA", figure("job_time", "pcjr", "1", "")/turn, 15, 17)
	within(t, "turns with DMA", figure("job_time", "pcjr-dma", "1", "")/turn, 7.5, 9)
	for _, keys := range []string{"", "the quick brown fox"} {
		polled, dma := figure("checksum", "pcjr", "2", keys), figure("checksum", "pcjr-dma", "2", keys)
		if dma != polled || dma == 0 {
			t.Errorf("with keys %q, DMA gives the checksum %v and the BIOS %v", keys, dma, polled)
		}
	}
}

func TestSharedRAMOnTopGivesDOSAllButOnePage(t *testing.T) {
	t.Parallel()
	figure := figures(t, "pcjr-640k/pcjr-640k.hcl")
	within(t, "KB with four sidecars", figure("kilobytes_for_dos", "pcjr-four-sidecars"), 128-16, 128-16)
	within(t, "KB with the shared RAM on top", figure("kilobytes_for_dos", "pcjr-640k"), 640-16, 640-16)
}

func TestAn8086GainsMostWhereTheBusIsSlow(t *testing.T) {
	t.Parallel()
	figure := figures(t, "pcjr-8086/pcjr-8086.hcl")
	sidecar := figure("sieve_time", "pcjr-sidecar-ram") / figure("sieve_time", "pcjr-8086-sidecar-ram")
	// At best it halves the bus cycles.
	within(t, "the gain in sidecar RAM", sidecar, 1.1, 2)
	within(t, "the gain in shared RAM",
		figure("sieve_time", "pcjr")/figure("sieve_time", "pcjr-8086"), sidecar, 2)
}

func TestRefreshTakesItsShareOfTheXT(t *testing.T) {
	t.Parallel()
	figure := figures(t, "xt/scenarios.hcl")
	// The manual gives refresh four clocks in every 72. A cycle that meets one loses up to seven,
	// and one that comes while the bus is idle costs nothing.
	within(t, "the slowing", figure("sieve_time", "xt")/figure("sieve_time", "xt-without-refresh"),
		72.0/69, 72.0/65)
}

func TestOneRAMFeedsFourProcessors(t *testing.T) {
	t.Parallel()
	figure := figures(t, "shared-memory/shared-memory.hcl")
	for n := 1; n <= 8; n++ {
		want := float64(min(n, 4) * 10_000)
		within(t, fmt.Sprint("the fetches of ", n), figure("fetches", fmt.Sprint(n)), want-8, want+8)
	}
}
