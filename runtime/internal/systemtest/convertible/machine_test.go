package convertible_test

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

const (
	program = "0100:0000"
	results = 0x1800 // free for what a program finds; 800h in its segment

	diskSize = 720 * 1024
)

var (
	crtAdapter     = machinetest.Plug("channel=convertible-crt-adapter")
	serialParallel = machinetest.Plug("channel=convertible-serial-parallel")
	portable       = machinetest.Plug("channel=convertible-portable-printer")
	modem          = machinetest.Plug("modem=convertible-internal-modem")
	onBattery      = machinetest.Set("adapter", "false")
)

// machine is a Convertible, driven through its monitor.
type machine struct {
	*machinetest.Machine
	t *testing.T
}

func ready(t *testing.T, options ...machinetest.Option) machine {
	t.Helper()
	m := machine{machinetest.New(t, "convertible", options...), t}
	m.Until("Ready\n>")
	return m
}

// command types a line and returns what it printed.
func (m machine) command(line string) string {
	m.t.Helper()
	m.Type(line + "\n")
	return m.output(line)
}

func (m machine) output(line string) string {
	m.t.Helper()
	for range 200 {
		text := m.Text()
		_, after, _ := strings.Cut(text[max(strings.LastIndex(text, ">"+line), 0):], "\n")
		if before, _, found := strings.Cut("\n"+after, "\n>"); found {
			return before
		}
		m.Run(50 * sim.Millisecond)
	}
	m.t.Fatalf("%q did not end:\n%s", line, m.Text())
	return ""
}

// want runs a command and checks that its output has each of some space-separated words,
// in which ? is any character.
func (m machine) want(line, words string) {
	m.t.Helper()
	got := m.command(line)
	for word := range strings.FieldsSeq(words) {
		if !regexp.MustCompile(strings.ReplaceAll(word, "?", ".")).MatchString(got) {
			m.t.Errorf("%s gave%s\nwant %s", line, got, word)
		}
	}
}

func (m machine) wantMemory(address uint32, want ...byte) {
	m.t.Helper()
	if got := m.Peek(address, len(want)); !bytes.Equal(got, want) {
		m.t.Errorf("memory at %05X = % .32X, want % .32X", address, got, want)
	}
}

func (m machine) wantSignal(expr string, want uint64) {
	m.t.Helper()
	if got := m.Signal(expr); got != want {
		m.t.Errorf("%s = %X, want %X", expr, got, want)
	}
}

// start runs a program with DS and ES on its segment and a stack of its own.
func (m machine) start(source string) {
	m.t.Helper()
	m.Start(program, machinetest.X86(m.t, `
		mov ax, cs
		mov ds, ax
		mov es, ax
		mov ss, ax
		mov sp, 0x800
		sti
		`+source))
	m.UntilSignal("!asleep.q")
}

func (m machine) pressPower() {
	m.Control("power", 1)
	m.Run(100 * sim.Millisecond)
	m.Control("power", 0)
}

func (m machine) turnOff() {
	m.t.Helper()
	m.pressPower()
	m.UntilSignal("!power.q")
}

// asleep returns the share of the next d for which the processor's clock is stopped.
func (m machine) asleep(d sim.Time) float64 {
	before := m.Stats().Processors[0]
	m.Run(d)
	after := m.Stats().Processors[0]
	return float64(after.StoppedClocks-before.StoppedClocks) / float64(after.Clocks-before.Clocks)
}

// numberedDisk has each sector filled with the low and the high byte of its number.
func numberedDisk() sim.Medium {
	var data []byte
	for n := range diskSize / 512 {
		data = append(data, bytes.Repeat([]byte{byte(n), byte(n >> 8)}, 256)...)
	}
	return sim.Medium{Name: "numbered.img", Data: data}
}

func TestMemoryCards(t *testing.T) {
	for cards := 1; cards <= 4; cards++ {
		m := ready(t, machinetest.Set("memory_cards", fmt.Sprint(cards)))
		m.Expect(fmt.Sprintf("Memory      %d KB", 128*cards))
		m.Absent("FAULT")
		m.wantMemory(uint32(cards)<<17-1, 0, 0xFF)
	}
}

func TestIdentity(t *testing.T) {
	m := ready(t)
	m.wantMemory(0xFFFFE, 0xF9)
	m.want("int 11", "AX=006D")
	m.want("in 41", "FF")
	m.want("int 15 ax=c000", "CF=0 ES=F000 BX=E6F5")
	m.wantMemory(0xFE6F5, 8, 0, 0xF9)
	m.want("int 15 ax=8400", "CF=1 AX=86")
}

func TestEquipmentWithEveryOption(t *testing.T) {
	m := ready(t, serialParallel, modem, portable, crtAdapter, machinetest.Plug("drive_b="))
	m.wantMemory(0x400, 0xF8, 3, 0xF8, 2, 0, 0, 0, 0, 0x78, 0, 0x78, 3)
	m.want("int 11", "AX=A43D")
	m.want("int 15 ax=4300", "AX=436C")
}

func TestSavedMachineRunsTheSame(t *testing.T) {
	m := ready(t, portable, modem)
	m.Insert("a", numberedDisk())
	m.Type("int 13 ax=212 cx=101 bx=2000; int 13 ax=212 cx=101 bx=2000; off\n")
	twin := machine{m.Twin(), t}
	for _, each := range []machine{m, twin} {
		each.UntilSignal("!power.q")
		each.pressPower()
		each.Until("Resumed")
	}
	if m.Hash() != twin.Hash() {
		t.Error("the restored machine went another way")
	}
}

func TestInterruptSimulation(t *testing.T) {
	m := ready(t)
	m.want("out 63 28; out 20 a; in 20", "00")
	m.want("out 63 28; out 72 a4; in 20; out 72 24", "28")
}

const checkCard = `
card "faulty" {
  fits = "convertible-channel"
  part "switches" "fault" {
    width   = 1
    control = "fault"
  }
  part "ram" "ram" {
    size = "2K"
    decode "mem" { at = "0x90000" }
    decode "mem" { at = "0xD0000" }
  }
  drive { channel_check = fault.q }
}
machine "test" {
  extends = "convertible"
  plug "faulty" "faulty" { slot = "channel" }
}`

func TestChannel(t *testing.T) {
	m := machine{machinetest.FromSource(t, checkCard), t}
	m.Until("Ready")
	m.command("enter d0000 42")
	m.wantMemory(0xD0000, 0x42)
	m.wantMemory(0x90000, 0xFF)

	m.command("out 61 24")
	m.Control("fault", 1)
	m.command("out a0 0; out 61 4")
	m.Control("fault", 0)
	m.Absent("I/O channel check")
	m.Type("out a0 80")
	m.hold("enter", true)
	m.Until("I/O channel check")

	// No key is taken any more, but the hardware still sees this chord.
	for _, key := range []sim.Key{"x", "ctrl", "fn", "delete"} {
		m.hold(key, true)
	}
	m.Until("Ready")
}

func BenchmarkEmulatedSecond(b *testing.B) {
	for name, source := range map[string]string{
		"asleep": "idle: xor ah, ah\n int 0x16\n jmp idle",
		"busy":   "sti\n next: inc al\n or al, 0x20\n mov ah, 0x0E\n int 0x10\n jmp next",
	} {
		b.Run(name, func(b *testing.B) {
			m := machinetest.New(b, "convertible")
			m.Until("Ready")
			m.Start(program, machinetest.X86(b, source))
			for b.Loop() {
				m.Run(sim.Second)
			}
			b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "x-real-time")
		})
	}
}

func TestAProgramStartedInSleepIsRunningWhenItsStepEnds(t *testing.T) {
	m := ready(t)
	code := machinetest.X86(t, "pushf\n pop word [cs:0x800]\n jmp $")
	for m.Signal("asleep.q") == 0 {
		m.Run(sim.Millisecond)
	}
	m.Start(program, code)
	m.Run(2 * sim.Millisecond) // the interrupt that woke it comes first
	const interruptsOn = 0x200
	if flags := m.Word(results); flags&interruptsOn == 0 {
		t.Errorf("the program found the flags %04X", flags)
	}
}
