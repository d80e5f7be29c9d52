package differential_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"wirewrap/internal/testenv"
)

// script collects the steps of a sweep, with seeded random arguments.
type script struct {
	*rand.Rand
	steps []string
}

func (s *script) add(format string, args ...any) {
	s.steps = append(s.steps, fmt.Sprintf(format, args...))
}

func (s *script) pick(values ...int) int { return values[s.IntN(len(values))] }

func (s *script) junk() int { return s.IntN(0x100) }

// edgy is mostly an ordinary byte below a limit, but may be just past it, or junk.
func (s *script) edgy(limit int) int {
	return s.pick(s.IntN(limit), s.IntN(limit), s.IntN(limit), 0, limit-1, limit, s.junk())
}

// flags are junk, apart from the trap flag.
func (s *script) flags() int { return 0xF002 | s.IntN(0x1000)&0xED5 }

// call adds a call of a service with junk in the flags.
func (s *script) call(vector, ah, al, bx, cx, dx int) {
	const format = "int %02x ax=%02x%02x bx=%04x cx=%04x dx=%04x fl=%04x"
	s.add(format, vector, ah, al, bx, cx, dx, s.flags())
}

// remark adds a word in brackets to the last step.
func (s *script) remark(word string) { s.steps[len(s.steps)-1] += " (" + word + ")" }

// stopMotor keeps the diskette motor from stopping during different steps on the two ROMs.
func (s *script) stopMotor() {
	s.add("poke 440 1")
	s.add("wait 60")
}

func word(high, low int) int { return high<<8 | low }

// sweep runs a script on both ROMs, and stops at the first step after which they differ.
func sweep(t *testing.T, plugs string, write func(*script)) {
	t.Helper()
	rom := testenv.Software(t, "pcjr-bios.rom")
	t.Parallel()
	ibm, open := newBench(t, rom, strings.Fields(plugs)), newBench(t, "", strings.Fields(plugs))
	for seed := range seeds() {
		s := &script{Rand: rand.New(rand.NewPCG(seed, 16))}
		s.stopMotor()
		write(s)
		ibm.restart()
		open.restart()
		for i, step := range s.steps {
			want, got := withoutAllowed(step, ibm.do(step)), withoutAllowed(step, open.do(step))
			if !maps.Equal(got, want) {
				recent := strings.Join(s.steps[max(i-8, 0):i+1], "\n")
				t.Fatalf("seed %d, step %d:\n%s\nIBM:  %s\nopen: %s", seed, i, recent, want, got)
			}
		}
		t.Logf("seed %d: %d steps agree", seed, len(s.steps))
	}
}

// seeds is how many times to repeat each sweep. WIREWRAP_SEEDS asks for a longer hunt.
func seeds() uint64 {
	n, _ := strconv.ParseUint(os.Getenv("WIREWRAP_SEEDS"), 10, 32)
	return max(n, 1)
}
