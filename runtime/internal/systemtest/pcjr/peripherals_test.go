package pcjr_test

import (
	"math"
	"slices"
	"testing"

	"wirewrap/internal/paper"
	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/hostio/printout"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// withEveryPeripheral returns a PCjr with something in each of its ports.
func withEveryPeripheral(t *testing.T, options ...machinetest.Option) *machinetest.Machine {
	for _, plug := range []string{"modem=pcjr-internal-modem", "sidecar=pcjr-parallel",
		"sidecar=pcjr-ram-128k",
		"serial=ibm-compact-printer", "joystick1=pcjr-joystick", "joystick2=pcjr-paddles",
		"keyboard_cord=pcjr-keyboard-cord", "light_pen=light-pen"} {
		options = append(options, machinetest.Plug(plug))
	}
	return machinetest.New(t, "pcjr", options...)
}

// loadPaper returns a check of what the printer in a slot has printed since.
func loadPaper(t *testing.T, m *machinetest.Machine, slot string) func(want string) {
	printer, err := session.Find(m.Machine, sim.Devices[paper.Printer](m.Machine), "printer", slot)
	if err != nil {
		t.Fatal(err)
	}
	stack := printout.NewStack(printer, 1, false)
	return func(want string) {
		t.Helper()
		if pages, err := stack.Pages(true); err != nil || printout.Transcript(pages) != want {
			t.Errorf("the printer in %s printed %q (%v), want %q", slot,
				printout.Transcript(pages), err, want)
		}
	}
}

func wantPortsFound(t *testing.T, m *machinetest.Machine) {
	t.Helper()
	got := []uint16{m.Word(0x400), m.Word(0x402), m.Word(0x408)}
	if !slices.Equal(got, []uint16{0x3F8, 0x2F8, 0x378}) {
		t.Errorf("COM1, COM2 and LPT1 are at %X", got)
	}
}

func TestOpenFirmwareWithEveryPeripheral(t *testing.T) {
	m := withEveryPeripheral(t)
	parallel, serial := loadPaper(t, m, "pcjr-parallel.printer"), loadPaper(t, m, "serial")
	m.Until("Ready")
	wantPortsFound(t, m)
	m.Type("int 17 ax=50; int 14 ax=87 dx=1; int 14 ax=153 dx=1\n")
	m.Run(sim.Second / 2)
	parallel("P\n")
	serial("S\n")
}

func TestIBMBASICWithEveryPeripheral(t *testing.T) {
	m := withEveryPeripheral(t, machinetest.Set("bios", testenv.Software(t, "pcjr-bios.rom")))
	parallel, serial := loadPaper(t, m, "pcjr-parallel.printer"), loadPaper(t, m, "serial")
	// An error in the self-test would wait for Enter.
	m.Until("Bytes free")
	wantPortsFound(t, m)
	m.Control("joystick1.x", 255)
	m.Type("lprint 6*7:print stick(0)/stick(1)>1.8;\"right\":sound 440,30\n")
	m.Until("-1 right")
	m.Run(sim.Second / 10)
	if hz := machinetest.Pitch(m.Sound(sim.Second / 2)); math.Abs(hz-440) > 2 {
		t.Errorf("the tone is %.1f Hz", hz)
	}
	parallel(" 42\n")
	serial("")
}

func TestIBMBASICPrintsOnTheCompactPrinter(t *testing.T) {
	m := machinetest.New(t, "pcjr-64k",
		machinetest.Set("bios",
			testenv.Software(t, "pcjr-bios.rom")), machinetest.Plug("serial=ibm-compact-printer"))
	printed := loadPaper(t, m, "serial")
	m.Until("Bytes free")
	m.Type("lprint \"thermal\"\n")
	m.Run(sim.Second)
	printed("thermal\n")
}

func TestParallelAttachmentInterruptsAsTheAcknowledgementEnds(t *testing.T) {
	m := machinetest.New(t, "pcjr-64k", machinetest.Plug("sidecar=pcjr-parallel"))
	m.Until("Ready")
	m.Start("0100:0000", machinetest.X86(t, `
		xor ax, ax
		mov ds, ax
		mov word [15*4], handler
		mov [15*4+2], cs
		mov dx, 0x37E   ; A2 is not decoded
		mov al, 0x1C
		out dx, al
		in al, 0x21
		and al, 0x7F
		out 0x21, al
		sti
		hlt             ; enabling the interrupt is itself an edge
		mov byte [0x2000], 0
		mov al, 0x1D
		out dx, al
		mov al, 0x1C
		out dx, al
		jmp $
	handler:
		push ax
		inc byte [0x2000]
		mov dl, 0x79
		in al, dx
		mov dl, 0x7E
		mov [0x2001], al
		mov al, 0x20
		out 0x20, al
		pop ax
		iret`))
	m.Run(sim.Second / 5)
	if got := m.Peek(0x2000, 2); !slices.Equal(got, []byte{1, 0xDF}) {
		t.Errorf("the count of interrupts and the status are % X, want 01 DF", got)
	}
}
