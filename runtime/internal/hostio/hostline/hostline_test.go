package hostline_test

import (
	"bytes"
	"io"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"wirewrap/runtime/internal/hostio/hostline"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/internal/snapshot"
	"wirewrap/runtime/sim"
)

// patience is how long a test waits for the operating system.
const patience = 60 * time.Second

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// terminal returns a PCjr that runs a terminal program, set up as INT 14h's AL says.
func terminal(t *testing.T, setup string, options ...machinetest.Option) *machinetest.Machine {
	m := machinetest.New(t, "pcjr-64k", options...)
	t.Cleanup(func() { must(t, m.Session.Close()) })
	program, err := os.ReadFile("../../../../examples/serial/terminal.bin")
	must(t, err)
	m.Until("Ready")
	m.Poke(0x1000, program...)
	m.Type("int 14 ax=" + setup + "; go 1000\n")
	m.Until("CF=")
	return m
}

func openSerial(t *testing.T, m *machinetest.Machine, target string) string {
	port, err := m.Session.Port("serial")
	must(t, err)
	line, err := hostline.OpenSerial(t.Context(), port, target)
	must(t, err)
	hostline.Attach(m.Session, "serial", line)
	return line.Place
}

// await runs machines in step until something holds, leaving the operating system time to work.
func await(t *testing.T, holds func() bool, machines ...*machinetest.Machine) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting, with this on the screen:\n%s", machines[0].Text())
		}
		for _, m := range machines {
			m.Run(2 * hostline.Period)
		}
	}
}

func awaitText(t *testing.T, text string, machines ...*machinetest.Machine) {
	t.Helper()
	await(t, func() bool { return strings.Contains(machines[0].Text(), text) }, machines...)
}

func dial(t *testing.T, address string) *net.TCPConn {
	conn, err := net.Dial("tcp", address)
	must(t, err)
	must(t, conn.SetDeadline(time.Now().Add(patience)))
	t.Cleanup(func() { _ = conn.Close() })
	return conn.(*net.TCPConn)
}

// converse sends a line to the guest's screen and has the guest type one back.
func converse(t *testing.T, m *machinetest.Machine, far io.ReadWriter, question string) {
	t.Helper()
	_, err := io.WriteString(far, question)
	must(t, err)
	awaitText(t, question, m)
	m.Type("pong\n")
	m.Run(sim.Second / 4)
	answer := make([]byte, 5)
	if _, err := io.ReadFull(far, answer); err != nil || string(answer) != "pong\r" {
		t.Fatalf("the far end read %q and %v", answer, err)
	}
}

func TestClientsTakeTurnsOnTheSerialPortAndTheRunReplays(t *testing.T) {
	m := terminal(t, "83")
	var file []byte
	_, err := snapshot.Record(m.Plan, m.Session, func(data []byte) error { file = data; return nil })
	must(t, err)
	address := openSerial(t, m, "listen:0")
	if !strings.HasPrefix(address, "127.0.0.1:") {
		t.Fatalf("it listens on %s", address)
	}
	first := dial(t, address)
	converse(t, m, first, "first client")
	must(t, first.Close())
	await(t, func() bool { return m.Signal("slot.serial.dcd") == 0 }, m)
	converse(t, m, dial(t, address), "second client")
	must(t, m.Session.Close())

	recording, err := snapshot.DecodeRecording(bytes.NewReader(file))
	must(t, err)
	restored, err := recording.Build(m.Plan)
	must(t, err)
	replay := session.New(restored.Machine)
	must(t, recording.Replay(replay))
	must(t, replay.RunUntil(recording.End))
	if state, err := replay.Machine.Save(); err != nil || state.Hash() != m.Hash() {
		t.Errorf("the replay ends in another state (%v):\n%s", err, replay.Transcript())
	}
}

func TestTheSerialPortConnectsToAServer(t *testing.T) {
	server, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer func() { must(t, server.Close()) }()
	m := terminal(t, "83")
	openSerial(t, m, "connect:"+server.Addr().String())
	conn, err := server.Accept()
	must(t, err)
	defer func() { must(t, conn.Close()) }()
	converse(t, m, conn, "from the server")
}

func TestPseudoTerminal(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no pseudo-terminals")
	}
	m := terminal(t, "83")
	device, err := os.OpenFile(openSerial(t, m, "pty"), os.O_RDWR|syscall.O_NOCTTY, 0)
	must(t, err)
	defer func() { must(t, device.Close()) }()
	converse(t, m, device, "from the terminal")
}

func TestAPseudoTerminalIsKeptUntilItsLastBytesAreRead(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("other systems cannot poll a terminal reliably")
	}
	m := terminal(t, "83")
	device, err := os.OpenFile(openSerial(t, m, "pty"), os.O_RDWR|syscall.O_NOCTTY, 0)
	must(t, err)
	defer func() { must(t, device.Close()) }()
	m.Type("last")
	m.Run(sim.Second / 4)
	closed := make(chan error)
	go func() { closed <- m.Session.Close() }()
	// The reader is late.
	time.Sleep(100 * time.Millisecond)
	got := make([]byte, len("last"))
	_, err = io.ReadFull(device, got)
	must(t, err)
	must(t, <-closed)
	if string(got) != "last" {
		t.Errorf("the terminal got %q", got)
	}
}

func TestFilesGoAtTheProgrammedRate(t *testing.T) {
	in, out := filepath.Join(t.TempDir(), "in"), filepath.Join(t.TempDir(), "out")
	must(t, os.WriteFile(in, []byte(strings.Repeat("#", 600)), 0o666))
	must(t, os.WriteFile(out, []byte("old "), 0o666))
	for setup, want := range map[string]int{"43": 30, "83": 120} {
		m := terminal(t, setup)
		openSerial(t, m, "from:"+in)
		openSerial(t, m, "file:"+out)
		m.Run(sim.Second + 2*hostline.Period)
		if got := strings.Count(m.Text(), "#"); got < want || got > want+2 {
			t.Errorf("%d characters came in a second, want %d", got, want)
		}
		m.Type("new ")
		m.Run(sim.Second / 4)
	}
	if got, err := os.ReadFile(out); string(got) != "old new new " {
		t.Errorf("the file has %q (%v)", got, err)
	}
}

// caller returns a PCjr with a modem, and the address on which that answers.
func caller(t *testing.T, directory hostline.Directory) (*machinetest.Machine, string) {
	m := terminal(t, "5A", machinetest.Plug("modem=pcjr-internal-modem"))
	port, err := m.Session.Port("modem")
	must(t, err)
	exchange := hostline.NewExchange(port, directory, func(text string) { t.Log(text) })
	address, err := exchange.Answer("0")
	must(t, err)
	hostline.Attach(m.Session, "modem", exchange)
	return m, address
}

func command(m *machinetest.Machine, text string) {
	m.Press("ctrl+n")
	m.Type(text + "\n")
}

func TestAClientCallsTheModem(t *testing.T) {
	m, address := caller(t, nil)
	command(m, "c 1")
	client := dial(t, address)
	awaitText(t, "CONNECTED", m)
	converse(t, m, client, "anybody home?")
	command(m, "h")
	m.Run(sim.Second / 4)
	if rest, err := io.ReadAll(client); len(rest) != 0 || err != nil {
		t.Errorf("after the hang-up the client read %q and %v", rest, err)
	}
}

func TestTwoMachinesCallEachOther(t *testing.T) {
	directory := hostline.Directory{}
	a, own := caller(t, directory)
	b, other := caller(t, nil)
	must(t, directory.Add("(1) 2-3="+other))
	must(t, directory.Add("4="+own))
	command(b, "c 1")
	command(a, "d 9")
	awaitText(t, "UNSUCCESSFUL\nOK", a)
	command(a, "d 4")
	awaitText(t, "BUSY\nOK", a)
	command(a, "d 123")
	awaitText(t, "CONNECTED\nOK", a, b)
	a.Type("watson")
	awaitText(t, "CONNECTED\nwatson", b, a)
	b.Type("bell")
	awaitText(t, "bell", a, b)
	command(a, "h")
	await(t, func() bool { return b.Signal("pcjr-internal-modem.modem.dcd") == 0 }, b, a)
}

func TestAddresses(t *testing.T) {
	for text, want := range map[string]string{"23": "127.0.0.1:23", ":23": "127.0.0.1:23",
		"0.0.0.0:23": "0.0.0.0:23",
		"[::1]:23":   "[::1]:23", "": "", "telnet": "", "host:70000": "", "a:b:1": ""} {
		if got, err := hostline.ParseAddress(text); got != want || (err != nil) != (want == "") {
			t.Errorf("ParseAddress(%q) = %q, %v", text, got, err)
		}
	}
	for _, entry := range []string{"555", "=23", "call me=23", "5=x", "1=24"} {
		if (hostline.Directory{"1": "127.0.0.1:23"}).Add(entry) == nil {
			t.Errorf("the entry %q was taken", entry)
		}
	}
}
