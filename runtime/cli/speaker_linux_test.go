package cli

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// The sound device is ALSA's file plugin, writing to a pipe that the test empties at the sample rate.
func TestWindowIsHeard(t *testing.T) {
	d := newDesktop(t)
	d.must(syscall.Mkfifo(d.path("sound"), 0o600))
	pipe, err := os.OpenFile(d.path("sound"), os.O_RDWR, 0)
	d.must(err)
	defer func() { _ = pipe.Close() }()
	const toFile = "pcm.default { type file; slave.pcm { type null }; format raw; file %q }"
	d.write("alsa.conf", fmt.Sprintf(toFile, d.path("sound")))
	d.open(200, 150, "run", filepath.Join(testenv.Root(t),
		"runtime/internal/desktop/console/testdata/tone.hcl"), "--set", "pitch=1234 Hz")

	d.must(pipe.SetReadDeadline(time.Now().Add(patience)))
	frames, samples := make([][2]float32, sim.SampleRate/20), make([]int16, sim.SampleRate/20)
	for range time.Tick(time.Second / 20) {
		d.must(binary.Read(pipe, binary.LittleEndian, frames))
		for i, frame := range frames {
			samples[i] = int16(frame[0] * math.MaxInt16)
		}
		if math.Abs(machinetest.Pitch(samples)/1234-1) < 0.005 {
			break
		}
	}
	// The pipe now fills, like a device that has hung, which must not keep the window open.
	d.press("F12", "q")
	d.awaitExit()
}

func TestMuteDoesNotMissTheSoundDevice(t *testing.T) {
	d := newDesktop(t)
	said, err := d.command("wirewrap", "run", "pcjr-64k", "--mute", "--for", "10ms").CombinedOutput()
	if err != nil || len(said) > 0 {
		t.Errorf("%v: %s", err, said)
	}
}
