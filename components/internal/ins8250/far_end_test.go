package ins8250

import (
	"testing"

	"wirewrap/components/internal/shared/linktest"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestTheFarEndLearnsTheFormatOnceTheDivisorIsSet(t *testing.T) {
	var port link.SerialPort
	far := linktest.Tap(t, "format", &port)
	b := simtest.New(t, simtest.Setup{
		Kind: Kind, Values: sim.Values{"clock": {Clock: sim.Hertz(16000)}}, Others: []sim.PartSpec{far},
	})
	set := link.SerialFormat{DataBits: 6, Parity: link.EvenParity, StopHalves: 4}.At(500)
	for _, step := range []struct {
		register uint32
		value    byte
		line     link.SerialLine
	}{{register: 3, value: 0x1D}, {register: 3, value: 0x80}, {register: 0, value: 2}, {3, 0x1D, set}} {
		b.Write("registers", step.register, step.value)
		if got := port.Line(); got != step.line {
			t.Errorf("after %+v the line is %+v", step, got)
		}
	}
}

func TestAResetClearsTheControlsAndIgnoresWritesButKeepsTheScratchRegister(t *testing.T) {
	b := newBench(t, 0x03)
	b.out(7, 0x5A)
	b.out(1, 0x0F)
	b.out(0, 'A')
	b.Set("dsr", 1)
	b.Set("reset", 1)
	b.out(4, 0x0F)
	b.Run(20 * bit)
	for register, value := range []byte{0, 0, 0x01, 0, 0, 0x60, 0x20, 0x5A} {
		b.want(uint32(register), value)
	}
	b.wantInterrupt(0)
}

func TestCharactersAndOverrunsAreCounted(t *testing.T) {
	b := newBench(t, 0x03)
	b.out(4, 0x10)
	for _, c := range []byte("abc") {
		b.out(0, c)
		b.Run(11 * bit)
	}
	want := map[string]int64{"characters_sent": 3, "characters_received": 3, "overruns": 2}
	for _, counter := range b.Machine.Stats().Counters {
		if counter.Value != want[counter.Name] {
			t.Errorf("counted %+v", counter)
		}
	}
}
