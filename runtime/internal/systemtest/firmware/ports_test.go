package firmware_test

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/internal/paper"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

const wrapPlug = `
	card "wrap-plug" {
		fits = "rs232"
		drive {
			rxd = host.txd
			cts = host.rts
			dsr = host.dtr
		}
	}
	machine "wrapped" {
		extends = "pcjr-64k"
		plug "wrap-plug" "serial" { slot = "serial" }
	}`

func TestSerialPortSendsAndReceivesAtTheRateAskedFor(t *testing.T) {
	g := await(t, machinetest.FromSource(t, wrapPlug))
	g.wantWord("line status", g.call(0x14, registers{AX: 0b010_11_0_10}).AX>>8, 0x60) // 300 baud, 7E1
	start := g.Session.Now()
	if got := g.call(0x14, registers{AX: 0x0100 | 0xC1}); got.AX&0x80FF != 0xC1 {
		t.Errorf("sending returned %04X", got.AX)
	}
	g.wantWord("received", g.call(0x14, registers{AX: 0x0200}).AX, 0x41)
	if took := g.Session.Now() - start; took < 30*sim.Millisecond || took > 45*sim.Millisecond {
		t.Errorf("ten bits at 300 baud took %v", took)
	}
	// Reading has dropped RTS, and so CTS.
	g.wantWord("handshakes", g.call(0x14, registers{AX: 0x0300}).AX&0x30, 0x20)
}

// The wait and the keyboard's NMI both read timer 1.
func TestTimeoutHoldsAtAnySpeedAndThroughTyping(t *testing.T) {
	for _, divider := range []int{3, 1} {
		g := await(t, variant(t, fmt.Sprintf("clocks { cpu = clock.crystal / %d }", divider)))
		start := g.Session.Now()
		g.begin(0x14, registers{AX: 0x0200})
		g.Type("qwerty")
		g.wantWord("timeout bit", g.finish().AX>>15, 1)
		if took := g.Session.Now() - start; took < sim.Second || took > 1100*sim.Millisecond {
			t.Errorf("a second's timeout took %v", took)
		}
		if keys := g.keystrokes(); len(keys) != 6 {
			t.Errorf("six keys gave %04X", keys)
		}
	}
}

func TestInternalModemIsTheFirstSerialPort(t *testing.T) {
	g := ready(t, "pcjr-64k", machinetest.Plug("modem=pcjr-internal-modem"))
	g.Absent("FAULT")
	g.wantMemory(0x400, 0xF8, 0x03, 0xF8, 0x02, 0, 0)
	g.wantWord("ports in the equipment word", g.Word(0x410)>>9&7, 2)
}

// sheet keeps the text of what is printed.
type sheet struct{ paper.Text }

func (*sheet) Dot(paper.Dot)                 {}
func (*sheet) Eject(paper.Size)              {}
func (s *sheet) Character(c paper.Character) { s.Add(c) }

func TestPrintScreen(t *testing.T) {
	for _, c := range []struct{ plug, mode string }{
		{"sidecar=pcjr-parallel", "1"},
		{"serial=ibm-compact-printer", "8"},
	} {
		t.Run(c.plug, func(t *testing.T) {
			g := ready(t, "pcjr-64k", machinetest.Plug(c.plug))
			var printed sheet
			sim.Devices[paper.Printer](g.Machine.Machine)[0].Device.Load(&printed)
			g.Type("mode " + c.mode + "\nHello, paper")
			g.Press("fn+p")
			g.wantMemory(0x500, 1)
			g.UntilMemory(0x500, 0)
			if got := strings.TrimSpace(printed.String()); got != ">Hello, paper" {
				t.Errorf("printed %q", got)
			}
			g.Type("!")
			g.Until(">Hello, paper!")
			g.wantWord("printer status", g.call(0x17, registers{AX: 0x0200}).AX>>8&0x39, 0x10)
		})
	}
}

func TestPrinterErrors(t *testing.T) {
	g := ready(t, "pcjr-64k", machinetest.Plug("sidecar=pcjr-parallel"))
	g.wantMemory(0x408, 0x78, 0x03)
	g.Poke(0x478, 1)
	g.Control("pcjr-parallel.printer.paper_out", 1)
	g.wantWord("out of paper and timed out", g.call(0x17, registers{AX: 'x'}).AX>>8&0xA9, 0x29)
	g.Press("fn+p")
	g.Timeout = 4 * sim.Second
	g.UntilMemory(0x500, 0xFF)
}
