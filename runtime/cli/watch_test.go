package cli

import (
	"image"
	"os"
	"strings"
	"testing"
	"time"
)

// watched is a headless command that runs with --watch in a folder of its own.
type watched struct {
	*desktop
	seen int // bytes of the log
}

func newWatched(t *testing.T) *watched {
	t.Parallel()
	return &watched{desktop: &desktop{t: t, dir: t.TempDir()}}
}

// save writes a file as editors do that rename a copy over it.
func (d *desktop) save(name, text string) {
	d.write(".new", text)
	d.must(os.Rename(d.path(".new"), d.path(name)))
}

// expect waits for the end of the next run, which must have printed some text.
func (w *watched) expect(text string) (printed string) {
	w.t.Helper()
	const end = "watching for a save"
	w.await("a run that prints "+text, func() bool {
		var ended bool
		printed, _, ended = strings.Cut(w.read("log")[w.seen:], end)
		return ended
	})
	w.seen += len(printed) + len(end)
	if !strings.Contains(printed, text) {
		w.t.Fatalf("the run does not print %q, but:\n%s", text, printed)
	}
	return printed
}

func (w *watched) interrupt() {
	w.must(w.program.Process.Signal(os.Interrupt))
	w.awaitExit()
}

// stepper has a Z80 that runs a ROM of its own.
const stepper = `machine "base" {
  clocks { cpu = "1 MHz" }
  bus "mem" { width = 16 }
  bus "io" { width = 8 }
  part "z80" "cpu" { clock = clock.cpu }
  part "rom" "code" {
    image = "code.rom"
    size  = 2048
    decode "mem" { at = "0x0000-0x07FF" }
  }
  part "ram" "data" {
    size = 2048
    decode "mem" { at = "0x8000-0x87FF" }
  }
}
`

// storing returns a ROM that counts B down from 200, stores a byte at 8000h and halts.
func storing(value byte) string {
	code := []byte{0x06, 200, 0x10, 0xFE, 0x3E, value, 0x32, 0x00, 0x80, 0x76}
	return string(code) + strings.Repeat("\x00", 2048-len(code))
}

const storeScenario = `include = ["base.hcl"]
scenario "store" {
  machine = "base"
  timeout = "50ms"
  step { until = { memory = "0x8000", equals = 42 } }
}
`

func TestWatchingAComparison(t *testing.T) {
	w := newWatched(t)
	derived := func(rate string) string {
		return "include = [\"base.hcl\"]\nmachine \"mine\" {\nextends = \"base\"\n" +
			"clocks { cpu = \"" + rate + "\" }\n}\n"
	}
	w.save("base.hcl", stepper)
	w.save("code.rom", storing(42))
	w.save("store.hcl", storeScenario)
	w.save("mine.hcl", derived("fast"))
	w.launch("compare", "base.hcl", "mine.hcl#mine", "--scenario", "store.hcl", "--headless", "--watch",
		"--stats", "out.json")
	w.expect("mine.hcl:4:")

	w.save("mine.hcl", derived("2 MHz"))
	w.expect("2 MHz")
	w.save("base.hcl", strings.Replace(stepper, "code.rom", "next.rom", 1))
	w.expect("next.rom")
	w.save("next.rom", storing(41))
	w.expect("timed out")
	w.save("store.hcl", strings.Replace(storeScenario, "42", "41", 1))
	if printed := w.expect("store.hcl changed"); strings.Contains(printed, "timed out") {
		t.Errorf("the old scenario was played:\n%s", printed)
	}
	w.interrupt()
	if !strings.Contains(w.read("out.json"), `"passed"`) {
		t.Errorf("the last run wrote:\n%s", w.read("out.json"))
	}
}

func TestWatchingTests(t *testing.T) {
	w := newWatched(t)
	w.save("base.hcl", stepper)
	w.save("code.rom", storing(42))
	w.save("store.hcl", storeScenario)
	w.launch("test", ".", "--watch", "--headless", "--junit", "out.xml")
	w.expect("1 of 1 passed")
	w.save("more.hcl", storeScenario)
	w.expect("2 of 2 passed")
	w.save("code.rom", storing(7))
	w.expect("0 of 2 passed")
	w.interrupt()
}

func TestASaveCutsARunShort(t *testing.T) {
	w := newWatched(t)
	// This ROM jumps to itself, so the first run would take a day of emulated time.
	w.save("base.hcl", stepper)
	w.save("code.rom", "\x18\xFE"+storing(42)[2:])
	w.save("store.hcl", strings.Replace(storeScenario, "50ms", "86400s", 1))
	w.launch("run", "--scenario", "store.hcl", "--headless", "--watch", "--json", "--wav", "out.wav")
	// The file can grow as fast as it is read, so only its size is looked at.
	w.await("the run to begin", func() bool {
		info, err := os.Stat(w.path("out.wav"))
		return err == nil && info.Size() > 0
	})
	w.save("code.rom", storing(42))
	if printed := w.expect(`"passed"`); strings.Contains(printed, "unfinished") {
		t.Errorf("the stale run was reported:\n%s", printed)
	}
	w.interrupt()
}

func TestTheGuestsOwnWritesAreNoSave(t *testing.T) {
	w := newWatched(t)
	w.must(os.Mkdir(w.path("files"), 0o777))
	w.run("wirewrap", "disk", "work.img")
	before := w.read("work.img")
	w.save("files/GO.BAT", "echo first>b:one.txt\r\necho first run\r\n")
	w.launch("run", "convertible", "--program", "files", "--media", "b=work.img", "--headless", "--watch",
		"--text")
	w.expect("first run")
	w.save("files/GO.BAT", "echo second run\r\n")
	if printed := w.expect("second run"); strings.Contains(printed, "work.img changed") {
		t.Errorf("writing the disk back started a run:\n%s", printed)
	}
	w.interrupt()
	if w.read("work.img") == before {
		t.Error("the guest wrote nothing")
	}
}

func TestAWindowWaitsForAMistakeAtTheStartToBeMended(t *testing.T) {
	d := newDesktop(t)
	extending := func(base string) string { return "machine \"mine\" {\n  extends = \"" + base + "\"\n}\n" }
	d.save("m.hcl", extending("first-mistake"))
	d.open(800, 555, "run", "m.hcl", "--watch")
	d.awaitLog("m.hcl:2:")
	d.await("the mistake", func() bool { return d.shows(messagePaper, image.Rect(0, 0, 10, 10)) })
	d.save("m.hcl", extending("second-mistake"))
	d.awaitLog("second-mistake")
	d.save("m.hcl", extending("pcjr"))
	d.awaitPicture("the prompt", prompt(t, d.path("m.hcl")).Picture(), letterboxed)
	d.press("F12", "q")
	d.awaitExit()
}

func TestClosingAWindowThatShowsOnlyAMistakeFails(t *testing.T) {
	d := newDesktop(t)
	d.save("m.hcl", "machine {")
	d.open(400, 300, "compare", "pcjr", "m.hcl", "--watch")
	d.awaitLog("m.hcl:1:")
	d.press("Escape")
	defer time.AfterFunc(patience, func() { _ = d.program.Process.Kill() }).Stop()
	if err := d.program.Wait(); d.program.ProcessState.ExitCode() != 1 {
		t.Errorf("it ended with %v, want the status 1", err)
	}
}
