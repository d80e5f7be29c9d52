package convertible_test

import (
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// The board's figures, in microwatts.
const (
	idlePower    = 600_000 + 4*25_000 + 250_000
	busyPower    = idlePower + 500_000
	standbyPower = 5 * 500
)

func TestThePowerDrawnFollowsWhatIsRunning(t *testing.T) {
	m := ready(t, onBattery, serialParallel, modem)
	m.Run(3 * sim.Second)
	m.UntilSignal("asleep.q")
	m.wantSignal("signal.power_drawn", idlePower)
	for _, c := range []struct {
		code string
		more uint64
	}{
		{"", 0},
		{"mov al, 0x84\n out 0x7C, al", 1_374_000}, // the manual's three currents
		{"mov al, 0x82\n out 0x7C, al", 500_000},
		{"mov al, 0x80\n out 0x7C, al\n mov al, 0x50\n out 0x77, al", 400_000},
		{"mov dx, 0x3F2\n mov al, 0x1C\n out dx, al", 400_000 + 4_096_000}, // the manual's two
	} {
		m.start("cli\n" + c.code + "\n jmp $")
		m.Run(10 * sim.Millisecond)
		m.wantSignal("signal.power_drawn", busyPower+c.more)
	}
	m.turnOff()
	m.wantSignal("signal.power_drawn", standbyPower)
}

// One per cent is 18 mAh, and an idle machine takes 124 mA and a little for its ticks: 8.7 minutes.
func TestTheBatteryRunsDownThroughTheWarningToASuspend(t *testing.T) {
	m := ready(t, onBattery)
	m.command("enter 2000 55")
	m.Control("battery", 6)
	m.Run(500 * sim.Second)
	m.wantSignal("battery.low", 0)
	m.Timeout = 30 * sim.Second
	m.UntilSignal("battery.low")
	m.UntilSignal("io2.q[1]")
	m.Run(125 * sim.Second)
	m.wantSignal("pack(power.q, battery.empty)", 0)

	m.Control("adapter", 1)
	m.Run(600 * sim.Second)
	m.pressPower()
	m.Until("enter 2000 55")
	m.want("int 15 ax=4300", "AX=4360")
}

func TestAnEmptyBatteryCutsThePowerAndLosesTheProgram(t *testing.T) {
	m := ready(t, onBattery, machinetest.Plug("drive_b="))
	m.command("enter 2000 55")
	m.Control("battery", 0)
	m.pressPower()
	m.wantSignal("power.q", 0)
	m.Control("adapter", 1)
	m.pressPower()
	m.Until("Ready")
	m.wantMemory(0x2000, 0)
}
