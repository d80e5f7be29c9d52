package startup

import (
	"os"
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

func collectorPercent() uint64 {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func TestOnlyTheFirstCollectionIsPostponed(t *testing.T) {
	const usual = 100
	if os.Getenv("GOGC") != "" {
		t.Skip("GOGC is set, and is then left alone")
	}
	// No collection may be under way, or fall due by itself.
	runtime.GC()
	Prepare()
	if percent := collectorPercent(); percent <= usual {
		t.Errorf("at the start, the heap may grow by only %d%%", percent)
	}
	runtime.GC()
	// The cleanup runs on another goroutine. The deadline is reached only if the test fails.
	for deadline := time.Now().Add(time.Minute); collectorPercent() != usual; {
		if time.Now().After(deadline) {
			t.Fatalf("after a collection, the heap may still grow by %d%%", collectorPercent())
		}
		time.Sleep(time.Millisecond)
	}
}
