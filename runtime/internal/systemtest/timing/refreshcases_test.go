package timing_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// These are the cases of skipped holds that random boards and guests do not come upon.

// plainRefreshBoard has no wait states but the slow memory's. Each pair of changes is a piece of
// the board's text and what replaces it.
func plainRefreshBoard(changes ...string) string {
	source := fmt.Sprintf(refreshBoard, "4.8 MHz", 0, "i8088", 0, "", "wait = 5", "clock.cpu")
	return strings.NewReplacer(changes...).Replace(source)
}

// plainRefreshGuest refreshes every 15 us while it does some work over and over.
func plainRefreshGuest(t *testing.T, work string) []byte {
	t.Helper()
	return machinetest.X86(t, fmt.Sprintf(refreshGuest, 0x58, 0xFF, 0x54, 18, 0, work))
}

func TestRefreshThatMovesOnToSlowerMemoryTakesLonger(t *testing.T) {
	source := plainRefreshBoard(`at       = "0x10000"`, `at = "0x800-0xFFF"`)
	twins := newTwins(t, source, plainRefreshGuest(t, "add ax, [si]"))
	twins.run(t, 70*sim.Millisecond)
}

// Unanswered, the 8237 takes its time from its request, and so the hold's length varies.
func TestAHoldThatDoesNotWaitForItsGrantIsNotSkipped(t *testing.T) {
	source := plainRefreshBoard("= cpu.hlda", "= 1")
	for _, work := range []string{"add ax, [si]", "mul bx\nadd ax, [es:si]"} {
		newTwins(t, source, plainRefreshGuest(t, work)).run(t, 20*sim.Millisecond)
	}
}

// Now and then, a hold falls within the second OUT, and is the only one to see the other page.
func TestRefreshComesBackFromAnotherPage(t *testing.T) {
	const work = `mov cx, 60
		loop $
		inc dx
		mov cl, dl
		shl si, cl
		mov ax, 4
		out 0x60, al
		xchg al, ah
		out 0x60, al`
	newTwins(t, plainRefreshBoard("wait = 5", ""), plainRefreshGuest(t, work)).run(t, 60*sim.Millisecond)
}

func TestAHoldWithTwoTransfersCountsBoth(t *testing.T) {
	const second = `part "flipflop" "second" {
		wire {
			d   = !second.q
			clk = !dma.dack0
		}
	}
	part "witness"`
	source := plainRefreshBoard(`part "witness"`, second,
		"= dma.hrq", "= dma.hrq || request.q",
		"= cpu.hlda", "= cpu.hlda && dma.hrq",
		"clear = dma.dack0", "clear = dma.dack0 && second.q")
	newTwins(t, source, plainRefreshGuest(t, "mul bx")).run(t, 5*sim.Millisecond)
}

func TestAStateSavedWhenAPollFailsHasNoHoldTwice(t *testing.T) {
	source, code := plainRefreshBoard(), plainRefreshGuest(t, "add ax, [si]")
	twins := newTwins(t, source, code)
	interrupted := errors.New("interrupted")
	for range 8 {
		twins.fast.OnPoll(func() error { return interrupted })
		for twins.fast.Run(300*sim.Microsecond) == nil {
		}
		twins.fast = restored(t, source, twins.fast)
		twins.runUntil(t, twins.fast.Now()+sim.Millisecond)
	}
}
