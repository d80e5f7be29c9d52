//go:build cgo

package speaker

import (
	"errors"
	"fmt"
	"time"

	"github.com/gopxl/beep/v2"
	"github.com/gopxl/beep/v2/speaker"

	"wirewrap/runtime/internal/desktop/audio"
	"wirewrap/runtime/internal/desktop/hostlib"
	"wirewrap/runtime/sim"
)

// deviceBuffer is 60 ms of samples, which beep shares between itself and the driver.
const deviceBuffer = sim.SampleRate * 60 / 1000

// Play plays from a buffer until stop is called. It works once in a process.
func Play(buffer *audio.Buffer) (stop func(), err error) {
	if err := hostlib.LoadSound(); err != nil {
		return nil, fmt.Errorf("the system's library for sound cannot be loaded (%w)", err)
	}
	quieten()
	if speaker.Init(sim.SampleRate, deviceBuffer) != nil || absent() {
		return nil, errors.New("no sound device can be opened")
	}
	speaker.Play(beep.StreamerFunc(func(samples [][2]float64) (int, bool) {
		buffer.Fill(samples)
		return len(samples), true // beep would drop a streamer that returned fewer
	}))
	return speaker.Close, nil
}

// absent reports whether there is no device. Init succeeds even then, and Resume is the first
// to tell; but with a device it waits for a write, which may never end.
func absent() bool {
	answer := make(chan error, 1)
	go func() { answer <- speaker.Resume() }()
	select {
	case err := <-answer:
		return err != nil
	case <-time.After(2 * time.Second):
		return false
	}
}
