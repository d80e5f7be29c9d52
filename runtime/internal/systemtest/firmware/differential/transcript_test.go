package differential_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wirewrap/internal/testenv"
)

var record = flag.Bool("record", false, "write what IBM's ROM does into the transcripts")

// In a transcript, a line is a step, and then after a bar the facts that it changed. A line that
// starts with "machine" starts a PCjr with some --plug arguments, and one that starts with "#" is a
// heading and takes the machine back to the boot.
const bar = " | "

// play takes a transcript's steps, and returns it with what happened.
func play(t *testing.T, bios string, lines []string) (played []string) {
	t.Helper()
	var b *bench
	for _, line := range lines {
		step, _, _ := strings.Cut(line, bar)
		step = strings.TrimSpace(step)
		switch words := strings.Fields(step); {
		case len(words) == 0:
		case words[0] == "machine":
			b = newBench(t, bios, words[1:])
			b.restart()
		case words[0] == "#":
			b.restart()
		default:
			if changed := withoutAllowed(step, b.do(step)); len(changed) > 0 {
				step += bar + changed.String()
			}
		}
		played = append(played, step)
	}
	return played
}

func eachTranscript(t *testing.T, test func(t *testing.T, path string, lines []string)) {
	paths, err := filepath.Glob("testdata/*.txt")
	if err != nil || len(paths) == 0 {
		t.Fatalf("there are no transcripts: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			test(t, path, strings.Split(string(text), "\n"))
		})
	}
}

func expectLines(t *testing.T, path string, got, want []string) {
	t.Helper()
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("%s:%d:\n got: %s\nwant: %s", path, i+1, got[i], want[i])
		}
	}
}

func TestTheOpenBIOSFollowsTheTranscripts(t *testing.T) {
	eachTranscript(t, func(t *testing.T, path string, lines []string) {
		expectLines(t, path, play(t, "", lines), lines)
	})
}

func TestTheTranscriptsAreWhatIBMsROMDoes(t *testing.T) {
	rom := testenv.Software(t, "pcjr-bios.rom")
	eachTranscript(t, func(t *testing.T, path string, lines []string) {
		played := play(t, rom, lines)
		if !*record {
			expectLines(t, path, played, lines)
		} else if err := os.WriteFile(path, []byte(strings.Join(played, "\n")), 0o666); err != nil {
			t.Fatal(err)
		}
	})
}
