package convertible_test

import (
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

func TestAdapterPowerAndAddress(t *testing.T) {
	m := ready(t, serialParallel)
	m.want("out 3ff 5a; in 3ff; in 2ff", "03FF:.5A 02FF:.FF")
	m.want("out 7c 84; in 3ff; in 2ff", "03FF:.FF 02FF:.5A")
	m.want("out 7c 80; in 2fb; in 37a", "02FB:.FF 037A:.FF")
	m.want("out 7c 84; in 2fb", "FF")
	m.want("in 2ff; in 2fb", "02FB:.00")
}

func TestOptionInterrupts(t *testing.T) {
	m := ready(t, serialParallel, modem)
	const requests = "; out 20 a; in 20"
	m.want("out 2f9 2; out 3f9 2"+requests, "0020:.00")
	m.want("out 2fc 8"+requests, "0020:.08")
	m.want("out 3fc 8"+requests, "0020:.18")
	m.want("int 15 ax=4400"+requests, "0020:.08")

	m.command("out 378 41; out 37a 1d 1c")
	m.want("in 20; in 379", "0020:.88 0379:.DF")
	m.want("in 20; in 379", "0020:.08 0379:.DB")
}

func TestPrinterInterfaceSendsAt1200Baud(t *testing.T) {
	m := ready(t, portable)
	m.start("mov al, 0x14\n out 0x7A, al\n mov al, 0xA5\n out 0x78, al\n jmp $")
	m.UntilSignal("transmitting.q")
	const bit = sim.Second / 1200
	m.Run(bit / 2)
	for _, level := range []uint64{0, 1, 0, 1, 0, 0, 1, 0, 1, 1, 1} {
		m.wantSignal("pack(signal.printer_interrupt, signal.printer_data)", level)
		m.Run(bit)
	}
	m.wantSignal("signal.printer_interrupt", 1)
}

const dmaCard = `
card "source" {
  fits = "convertible-channel"
  part "switches" "request" {
    width   = 1
    control = "request"
  }
  part "register" "data" {
    initial = "0x5A"
    decode "dma" { at = 3 }
  }
  drive { drq3 = request.q }
}
machine "test" {
  extends = "convertible"
  plug "source" "source" { slot = "channel" }
}`

func TestDMAFromTheChannel(t *testing.T) {
	m := machine{machinetest.FromSource(t, dmaCard), t}
	m.Until("Ready")
	m.command("out b 87; out 82 5; out c 0; out 6 10 0; out 7 e7 3; out a 3")
	before := m.Stats().Processors[0].HeldClocks
	m.Control("request", 1)
	m.Run(2 * sim.Millisecond)
	m.wantMemory(0x5000F, 0, 0x5A)
	m.wantMemory(0x50010+999, 0x5A, 0)
	if held := m.Stats().Processors[0].HeldClocks - before; held < 4995 || held > 5005 {
		t.Errorf("1000 transfers took %d clocks, not five each", held)
	}
}
