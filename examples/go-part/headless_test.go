package main

import (
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/headless"
	"wirewrap/runtime/sim"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A program needs no command line: the loader and package headless are enough to play a scenario.
func TestAScenarioPlayedFromGo(t *testing.T) {
	registry := components.Builtin()
	check(t, registry.Register(lfsr))
	scenarios, err := loader.New(registry, machines.Library).Scenarios("dice.hcl")
	check(t, err)
	measures, err := headless.Play(t.Context(), scenarios[0])
	check(t, err)
	if measures["accesses"] != 3 {
		t.Errorf("one write and two reads gave %v", measures)
	}
}

// start powers on a machine, with this program's parts and both libraries.
func start(t *testing.T, machine string) *headless.Computer {
	t.Helper()
	registry, err := newRegistry()
	check(t, err)
	library, err := merge(machines.Library, ownLibrary)
	check(t, err)
	plan, err := loader.New(registry, library).Load(machine, loader.Options{})
	check(t, err)
	computer, err := headless.Start(plan)
	check(t, err)
	return computer
}

// poke writes bytes to a bus, from an address up.
func poke(t *testing.T, computer *headless.Computer, bus string, address uint32, values ...byte) {
	t.Helper()
	machine := computer.Machine()
	check(t, machine.Do(func() {
		for i, value := range values {
			machine.Bus(bus).Poke(address+uint32(i), value)
		}
	}))
}

func TestTheBarGraphShowsOnALibraryDisplay(t *testing.T) {
	computer := start(t, "counter-with-display")
	poke(t, computer, "mem", 0, opLoad, 100, opStore, 0x81, opJump, 4)
	check(t, computer.Until("bar 1: 100", sim.Second))

	picture := sim.Devices[sim.Screen](computer.Machine())[0].Device.Picture()
	black, green := color.RGBA{A: 0xFF}, color.RGBA{G: 0xAA, A: 0xFF}
	for _, dot := range []struct {
		x, y int
		want color.RGBA
	}{{0, 49, black}, {0, 50, green}, {99, 99, green}, {100, 99, black}, {99, 100, black}} {
		if got := picture.RGBAAt(dot.x, dot.y); got != dot.want {
			t.Errorf("the dot at %d, %d is %v, want %v", dot.x, dot.y, got, dot.want)
		}
	}
}

func TestADisplayChecksTheBarGraphsSignal(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mono.hcl")
	check(t, os.WriteFile(path, []byte(`machine "mono" {
  extends = "counter-with-display"
  plug "ibm-monochrome-display" "display" { slot = "display" }
}`), 0o666))
	text := start(t, path).Text()
	if !strings.Contains(text, "It is 15.72 kHz, 60.0 Hz") { // 262 lines, 60 times a second
		t.Errorf("the screen says %q", text)
	}
}

func TestTheShouterAnswersAn8250InItsFormat(t *testing.T) {
	// The registers and bits, from the 8250's data sheet.
	const (
		data, divisor, lineControl, lineStatus = 0, 0, 3, 5
		divisorAccess                          = 0x80
		dataReady, transmitterEmpty            = 0x01, 0x60
	)
	for name, line := range map[string]struct{ divisor, control byte }{
		"9600 8N1": {12, 0x03},
		"1200 7E2": {96, 0x1E},
		"2400 8O1": {48, 0x0B},
	} {
		t.Run(name, func(t *testing.T) {
			computer := start(t, "testdata/uart.hcl")
			poke(t, computer, "io", lineControl, divisorAccess)
			poke(t, computer, "io", divisor, line.divisor, 0)
			poke(t, computer, "io", lineControl, line.control)
			io := computer.Machine().Bus("io")
			var answer []byte
			for _, letter := range []byte("ac, z!") {
				poke(t, computer, "io", data, letter)
				check(t, computer.Run(20*sim.Millisecond))
				answer = append(answer, io.Peek(data))
				// A parity or framing error would set another bit.
				if status := io.Peek(lineStatus); status != dataReady|transmitterEmpty {
					t.Errorf("after %q the line status is %02X", letter, status)
				}
				poke(t, computer, "io", lineStatus, transmitterEmpty)
			}
			if string(answer) != "AC, Z!" {
				t.Errorf("the answer is %q", answer)
			}
		})
	}
}
