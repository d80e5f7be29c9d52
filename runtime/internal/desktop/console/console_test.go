package console

import (
	"errors"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"wirewrap/runtime/internal/desktop/surface"
	"wirewrap/runtime/internal/experiment/lockstep"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

func TestPacing(t *testing.T) {
	r := newRig(t, switchboard(t))
	expect := func(what string, want sim.Time) {
		t.Helper()
		if got := r.Group.Now(); got != want {
			t.Errorf("%s: at %s, want %s", what, got, want)
		}
	}
	stall := func(d time.Duration) {
		r.clock = r.clock.Add(d)
		for r.send(); r.pacer.behind; {
			r.send()
		}
	}
	r.run(time.Second)
	expect("true speed", sim.Second)
	stall(100 * time.Millisecond)
	expect("a short stall is made up", 1100*sim.Millisecond)
	stall(time.Hour)
	expect("a long one is not", 1350*sim.Millisecond)
	r.tap("f12", "p")
	r.run(time.Second)
	if !strings.Contains(r.scene.Title, "paused") {
		t.Errorf("title %q", r.scene.Title)
	}
	r.tap("f12", "p")
	r.run(time.Second)
	expect("nor is a pause", 2350*sim.Millisecond)
	r.tap("f12", "f")
	r.send()
	if r.Group.Now() <= 2350*sim.Millisecond || !r.pacer.behind {
		t.Error("fast-forward waits for the clock")
	}
	r.tap("f12", "f")
	before := r.Group.Now()
	r.run(time.Second)
	expect("after fast-forward", before+sim.Second)
	r.tap("f12", "q")
	if r.Step(r.clock) {
		t.Error("Q does not quit")
	}
}

func TestPausingLetsFilesCatchUp(t *testing.T) {
	m, rests := switchboard(t), 0
	m.Session.Attach(session.Extra{Rest: func() { rests++ }})
	r := newRig(t, m)
	for _, want := range []int{1, 1, 2} {
		r.tap("f12", "p")
		if rests != want {
			t.Errorf("%d rests, want %d", rests, want)
		}
	}
}

func TestEveryFrameIsShown(t *testing.T) {
	r := newRig(t, ready(t))
	r.run(2 * time.Second)
	// The PCjr makes 14318180 / 912 / 262 = 59.92 frames a second.
	got := r.Timing()
	if got.Shown != got.Frames || got.Shown < 119 || got.Shown > 120 || got.Emulated != 2*sim.Second {
		t.Errorf("%+v", got)
	}
}

func TestKeysAndPaste(t *testing.T) {
	first, second := ready(t), ready(t)
	r := newRig(t, first, second)
	r.tap("a", "b", "f12", "v", "c")
	if !r.Link.ClipboardAsked() {
		t.Error("V does not ask for the clipboard")
	}
	r.send(surface.Paste{Text: "{De}"})
	r.run(time.Second)
	first.Expect(">abc{De}")
	second.Expect(">abc{De}")

	r.send(surface.Paste{Text: "x€"})
	r.expectNotice(`cannot type '€'`)
	r.send(surface.Paste{Text: strings.Repeat("y", 1000)})
	r.tap("escape")
	if first.Session.Typing() {
		t.Error("Esc does not stop a paste")
	}
}

func TestWhichKeysReachTheGuest(t *testing.T) {
	m := machinetest.New(t, "pcjr")
	r := newRig(t, m)
	var got []string
	m.Session.Attach(session.Extra{After: func(in session.Input) {
		got = append(got, string(in.Action)+" "+in.Name)
	}})
	r.tap("f1", "f10", "f11", "f12", "escape")
	r.send(key("ctrl", true), key("left", true), surface.Blur{})
	r.choose("fn")
	r.tap("enter", "escape")
	r.Replaying = true
	r.Link.Send(key("a", true))
	r.Step(r.clock)
	want := []string{"key_down f1", "key_up f1", "key_down f10", "key_up f10", "key_down ctrl",
		"key_down left", "key_up left", "key_up ctrl",
		"key_down fn", "key_up fn"}
	r.run(time.Second / 10)
	if !slices.Equal(got, want) || !r.scene.FullScreen {
		t.Errorf("%q, full screen %v", got, r.scene.FullScreen)
	}
}

func TestReset(t *testing.T) {
	m := ready(t)
	r := newRig(t, m)
	r.tap("x", "y")
	r.run(time.Second / 4)
	m.Expect(">xy")
	r.tap("f12", "r")
	r.run(3 * time.Second)
	m.Expect("Ready")
	m.Absent(">xy")
}

func TestAMachineWithNoResetIsRebuilt(t *testing.T) {
	old, fresh := switchboard(t), switchboard(t)
	r := newRig(t, old)
	r.Rebuild = func(map[string]string) (*lockstep.Group, error) {
		return nil, errors.New("m.hcl:3: a mistake")
	}
	r.tap("f12", "r")
	r.run(time.Minute)
	r.expectNotice("m.hcl:3: a mistake")
	if old.Session.Now() != 60*sim.Second {
		t.Errorf("the old machine stopped at %s", old.Session.Now())
	}
	r.Rebuild = func(map[string]string) (*lockstep.Group, error) { return group(t, fresh), nil }
	r.tap("f12", "r")
	r.run(time.Second)
	if fresh.Session.Now() != sim.Second || strings.Contains(r.notice(), "mistake") {
		t.Errorf("the new machine is at %s, and the window says %q", fresh.Session.Now(), r.notice())
	}
}

func TestChoosingWhichToHear(t *testing.T) {
	tone := func(rate string) *machinetest.Machine {
		return machinetest.New(t, "testdata/tone.hcl", machinetest.Set("pitch", rate))
	}
	r := newRig(t, tone("500 Hz"), tone("800 Hz"))
	hear := func(want float64) {
		t.Helper()
		var samples []int16
		frames := make([][2]float64, sim.SampleRate/50)
		for range 25 {
			r.run(time.Second / 50)
			r.Sound.Fill(frames)
			for _, frame := range frames {
				samples = append(samples, int16(frame[0]*math.MaxInt16))
			}
		}
		if got := machinetest.Pitch(samples); math.Abs(got-want) > 2 || r.Sound.Underruns() != 0 {
			t.Errorf("heard %.1f Hz with %d underruns, want %v Hz", got, r.Sound.Underruns(), want)
		}
	}
	hear(500)
	r.tap("f12", "2")
	hear(800)
	r.tap("f12", "m")
	hear(0)
	r.tap("f12", "1")
	hear(500)
}

func TestScreenshotsReplaceNothing(t *testing.T) {
	r := newRig(t, machinetest.New(t, "pcjr"))
	r.tap("f12", "s", "f12", "s")
	r.saving.Wait()
	for _, name := range []string{"wirewrap-20000102-030405-1.png", "wirewrap-20000102-030405-2.png"} {
		data, err := os.ReadFile(filepath.Join(r.Folder, name))
		if err != nil {
			t.Fatal(err)
		}
		picture, err := png.Decode(strings.NewReader(string(data)))
		if err != nil || picture.Bounds().Empty() {
			t.Errorf("%s: %v", name, err)
		}
	}
	r.Folder = filepath.Join(r.Folder, "missing")
	r.tap("f12", "s")
	r.saving.Wait()
	r.expectNotice("the screenshot was not saved")
}
