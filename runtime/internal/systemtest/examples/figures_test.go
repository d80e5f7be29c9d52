package examples_test

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/runtime/internal/play"
)

// figures runs the sweep in a folder's README, and returns a way to look up a measure by a
// point's values. The tests here check the conclusions that the READMEs draw.
func figures(t *testing.T, folder string) func(measure string, values ...string) float64 {
	t.Helper()
	results := runExample(t, folder).results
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
	figure := figures(t, "diskette-dma")
	const turn = 200e9 // picoseconds
	// A track takes a turn of the disk, and two if the processor is late for its first sector.
	within(t, "turns without DMA or work", figure("job_time", "pcjr", "0", "")/turn, 7.5, 9)
	within(t, "turns without DMA", figure("job_time", "pcjr", "1", "")/turn, 15, 17)
	within(t, "turns with DMA", figure("job_time", "pcjr-dma", "1", "")/turn, 7.5, 9)
	for _, keys := range []string{"", "quick fox"} {
		polled, dma := figure("checksum", "pcjr", "2", keys), figure("checksum", "pcjr-dma", "2", keys)
		if dma != polled || dma == 0 {
			t.Errorf("with keys %q, DMA gives the checksum %v and the BIOS %v", keys, dma, polled)
		}
	}
}

func TestSharedRAMOnTopGivesDOSAllButOnePage(t *testing.T) {
	t.Parallel()
	figure := figures(t, "pcjr-640k")
	within(t, "KB with four sidecars", figure("kilobytes_for_dos", "pcjr-four-sidecars"), 128-16, 128-16)
	within(t, "KB with the shared RAM on top", figure("kilobytes_for_dos", "pcjr-640k"), 640-16, 640-16)
}

func TestAn8086GainsMostWhereTheBusIsSlow(t *testing.T) {
	t.Parallel()
	figure := figures(t, "pcjr-8086")
	sidecar := figure("sieve_time", "pcjr-sidecar-ram") / figure("sieve_time", "pcjr-8086-sidecar-ram")
	// At best it halves the bus cycles.
	within(t, "the gain in sidecar RAM", sidecar, 1.1, 2)
	within(t, "the gain in shared RAM",
		figure("sieve_time", "pcjr")/figure("sieve_time", "pcjr-8086"), sidecar, 2)
}

func TestRefreshTakesItsShareOfTheXT(t *testing.T) {
	t.Parallel()
	figure := figures(t, "xt")
	// The manual gives refresh four clocks in every 72. A cycle that meets one loses up to seven,
	// and one that comes while the bus is idle costs nothing.
	within(t, "the slowing", figure("sieve_time", "xt")/figure("sieve_time", "xt-without-refresh"),
		72.0/69, 72.0/65)
}

func TestOneRAMFeedsFourProcessors(t *testing.T) {
	t.Parallel()
	figure := figures(t, "shared-memory")
	for n := 1; n <= 8; n++ {
		want := float64(min(n, 4) * 10_000)
		within(t, fmt.Sprint("the fetches of ", n), figure("fetches", fmt.Sprint(n)), want-8, want+8)
	}
}

func TestSharedRAMHoldsAFasterProcessorBack(t *testing.T) {
	t.Parallel()
	figure := figures(t, "faster-processor")
	sieve := func(ram, speed string) float64 { return figure("sieve_time", ram+"-ram", speed) }
	// A shared cycle takes 10.67 clocks back to back, against 4. TOPBENCH's real PCjrs
	// show 1.66 to 2.43 times.
	within(t, "the gain from a sidecar", sieve("shared", "1")/sieve("sidecar", "1"), 1.66, 2.67)
	// With no wait states, four times the clock is four times the speed.
	within(t, "the gain from the clock in a sidecar", sieve("sidecar", "1")/sieve("sidecar", "4"), 3.9, 4.1)
	// The slots come no faster, so the most to gain is every slot in place of every other.
	within(t, "the gain from the clock in shared RAM", sieve("shared", "1")/sieve("shared", "4"), 1, 2.2)
	within(t, "the gain once every slot is used", sieve("shared", "3")/sieve("shared", "4"), 0.99, 1.01)
	within(t, "the fastest in shared RAM against the slowest in a sidecar",
		sieve("shared", "4")/sieve("sidecar", "1"), 1, 2.67)
}
