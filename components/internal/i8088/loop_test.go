package i8088

import (
	"slices"
	"testing"

	"wirewrap/runtime/sim"
)

func TestALoopIsRecalledByWholeTurns(t *testing.T) {
	// mov cx, 1000; mov di, 4000h; again: inc ax; test al, 1; jz even; inc dx; even: stosw; loop again; hlt
	r := newRig(t, I8088).load("B9 E8 03  BF 00 40  40  A8 01  74 01  42  AB  E2 F7  F4")
	r.set("es", 0)
	r.Run(sim.Second)
	r.want("dx", 500)
	if last := r.word(0x4000 + 2*999); last != 1000 || r.cpu.core.Instructions != 2+5*1000+500+1 {
		t.Errorf("the last word is %d after %d instructions", last, r.cpu.core.Instructions)
	}
	if !slices.ContainsFunc(r.cpu.timings, func(t timing) bool { return t.when&wholeTurn != 0 }) {
		t.Error("no turn has been learnt")
	}
}

// The code is in one memory. ES starts at a second, and DS at a third that cannot be written.
func TestAwkwardLoopsRunAsTheLongWay(t *testing.T) {
	for name, program := range map[string]string{
		// mov cx, 1000; again: mov bl, 0; add dx, bx; inc byte cs:[again + 1]; loop again
		"it changes its first instruction": "B9 E8 03  B3 00  01 DA  2E FE 06 04 10  E2 F5  F4",
		// mov cx, 1000; again: lodsb; stosb; loop again
		"it uses three memories": "B9 E8 03  AC  AA  E2 FC  F4",
		// mov cx, 1000; again: inc byte [si]; inc si; loop again
		"it writes to a ROM": "B9 E8 03  FE 04  46  E2 FB  F4",
		// mov bp, 4000; outer: mov cl, 40; again: add dx, 0; loop again
		// inc byte cs:[again + 2]; dec bp; jnz outer
		"it is decoded over and over": "BD A0 0F  B1 28  83 C2 00  E2 FB  2E FE 06 07 10  4D  75 F1  F4",
		// mov cx, 1000; mov di, 0FC01h; again: inc ax; stosw; loop again
		"a word wraps round its segment": "B9 E8 03  BF 01 FC  40  AB  E2 FC  F4",
		// mov cx, 1000; mov di, 400h; mov ax, 1F80h; mov es, ax; again: inc ax; stosw; loop again
		"its operand moves on to another memory": "B9 E8 03  BF 00 04  B8 80 1F  8E C0  40  AB  E2 FC  F4",
		// mov cx, 1000; again: sti; shl ax, cl; cli; loop again
		"it cannot be undone": "B9 E8 03  FB  D3 E0  FA  E2 FA  F4",
	} {
		var hashes [2]string
		for i := range hashes {
			ram := slowRAM(t, sim.Decode{Wait: 1, Priority: 1})
			rom := ram.Decodes[0]
			rom.Low, rom.High, rom.Wait, rom.Access = 0x30000, 0x3FFFF, 2, sim.Read
			ram.Decodes = append(ram.Decodes, rom)
			r := rigFor(t, benchSetup(I8088, ram)).load(program)
			r.set("es", 0x2000)
			r.set("ds", 0x3000)
			if i == 1 {
				r.Machine.Bus("mem").Observe(func(sim.BusCycle) {})
			}
			r.Run(30 * sim.Second)
			hashes[i] = r.Hash()
			if r.cpu.Phase != halting {
				t.Errorf("%s: it has not ended", name)
			}
		}
		if hashes[0] != hashes[1] {
			t.Errorf("%s: the states differ", name)
		}
	}
}

// The search for a waiting loop runs past the inner loop and stops after STI. No turn may begin there,
// as it would keep interrupts off for longer than an instruction.
func TestNoTurnBeginsWhereASearchForAWaitingLoopStops(t *testing.T) {
	// top: mov cx, 2; again: nop; loop again; sti; mov [bx], al; nop; jmp top
	const program = "B9 02 00  90  E2 FD  FB  88 07  90  EB F4"
	fast, slow := newRig(t, I8088).load(program), newRig(t, I8088).load(program)
	slow.Machine.Bus("mem").Observe(func(sim.BusCycle) {})
	for n := range sim.Time(6000) {
		fast.Run((200 + n%97) * sim.Microsecond)
		slow.Run((200 + n%97) * sim.Microsecond)
		if fast.cpu.state != slow.cpu.state {
			t.Fatalf("fast %+v\nslow %+v", fast.cpu.state, slow.cpu.state)
		}
	}
}
