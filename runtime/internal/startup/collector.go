package startup

import (
	"os"
	"runtime"
	"runtime/debug"
)

// postponeFirstCollection lets the heap grow to 12 MB, and not Go's usual 4, before garbage is first
// collected. Loading a machine takes about 5 MB and running it takes no more, so most runs then
// never start the collector, which would free nothing that is reused.
func postponeFirstCollection() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(300)
	// The first collection finds this unreachable. It is a pointer, as those are never batched.
	garbage := new(*byte)
	runtime.AddCleanup(garbage, func(percent int) { debug.SetGCPercent(percent) }, usual)
}
