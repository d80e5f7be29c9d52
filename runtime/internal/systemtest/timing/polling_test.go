package timing_test

import (
	"fmt"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

const polledBoard = `machine "m" {
  extends = "pcjr"
  clocks { slow = "700 Hz" }
  part "register" "plain" {
    decode "io" {
      at   = "0x300"
      wait = 3
    }
    wire { read = pack(clock.slow, pit.out2 && reads.q[0]) }
  }
  part "register" "counted" {
    decode "io" { at = "0x301" }
    wire { read = reads.q[7] }
  }
  part "counter" "reads" {
    width = 8
    wire { clk = counted.was_read }
  }
}`

// pollingGuest waits for some bits of a port to rise and to fall, and counts that at 600h.
const pollingGuest = `
  mov al, 0xB6 ; timer 2 makes a square wave of 1 kHz
  out 0x43, al
  mov al, 1193 & 0xFF
  out 0x42, al
  mov al, 1193 >> 8
  out 0x42, al
  in al, 0x61
  or al, 1
  out 0x61, al
  mov word [cs:0x600], 0
  mov dx, %d
  sti
rise:
  in al, dx
  and al, %d
  jz rise
fall:
  in al, dx
  and al, %[2]d
  jnz fall
  inc word [cs:0x600]
  jmp rise
`

func TestCountingAPollChangesNothing(t *testing.T) {
	for _, c := range []struct{ port, bits, hertz int }{
		{0x62, 0x20, 1000}, {0x300, 2, 700}, {0x300, 1, 0}, {0x301, 1, -1},
	} {
		code := machinetest.X86(t, fmt.Sprintf(pollingGuest, c.port, c.bits))
		fast := machinetest.FromSource(t, polledBoard)
		fast.Until("Ready")
		fast.Start("0000:7C00", code)
		slow := fast.Twin()
		slow.Machine.OnStep(func(string, int64) bool { return false })
		fast.Run(200 * sim.Millisecond)
		slow.Run(200 * sim.Millisecond)
		if fast.Hash() != slow.Hash() {
			t.Errorf("%+v: the states differ", c)
		}
		// A timer's interrupt may hide an edge.
		if got, want := int(fast.Word(0x600)), c.hertz/5; c.hertz >= 0 && (got > want || got < want-5) {
			t.Errorf("%+v: it counted %d periods in a fifth of a second", c, got)
		}
	}
}
