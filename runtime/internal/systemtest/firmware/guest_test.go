package firmware_test

import (
	"bytes"
	"encoding/binary"
	"testing"

	"wirewrap/runtime/internal/machinetest"
)

// registers are a service's arguments and results, in the order of callerSource.
type registers struct{ AX, BX, CX, DX, ES, Flags uint16 }

func (r registers) carry() bool { return r.Flags&0x01 != 0 }
func (r registers) zero() bool  { return r.Flags&0x40 != 0 }

const (
	callerEntry = "0100:0000"
	callerBase  = 0x1000 // where its DS points
	callerBlock = 0x1100 // the registers, the vector and a flag that says it has returned
	buffer      = 0x2000 // free for data
)

// callerSource calls one interrupt, then idles with the keyboard buffer left alone.
const callerSource = `
	sti
	mov ax, cs
	mov ds, ax
	mov ss, ax
	mov sp, 0x800
	mov al, [0x10C]
	mov [call + 1], al
	jmp short $ + 2
	mov ax, [0x100]
	mov bx, [0x102]
	mov cx, [0x104]
	mov dx, [0x106]
	mov es, [0x108]
call:	int 0
	mov [0x100], ax
	mov [0x102], bx
	mov [0x104], cx
	mov [0x106], dx
	mov [0x108], es
	pushf
	pop word [0x10A]
	mov byte [0x10D], 1
idle:	hlt
	jmp idle
`

// guest is a PCjr whose services a test can call.
type guest struct {
	*machinetest.Machine
	t      *testing.T
	caller []byte
}

// ready starts a machine and waits for the monitor.
func ready(t *testing.T, ref string, options ...machinetest.Option) *guest {
	t.Helper()
	return await(t, machinetest.New(t, ref, options...))
}

func await(t *testing.T, m *machinetest.Machine) *guest {
	t.Helper()
	m.Until("Ready")
	return &guest{Machine: m, t: t}
}

// begin starts a call and finish waits for it.
func (g *guest) begin(vector byte, in registers) {
	g.t.Helper()
	if g.caller == nil {
		g.caller = machinetest.X86(g.t, callerSource)
	}
	block, err := binary.Append(nil, binary.LittleEndian, in)
	if err != nil {
		g.t.Fatal(err)
	}
	g.Poke(callerBlock, append(block, vector, 0)...)
	g.Start(callerEntry, g.caller)
}

func (g *guest) finish() (out registers) {
	g.t.Helper()
	g.UntilMemory(callerBlock+13, 1)
	if _, err := binary.Decode(g.Peek(callerBlock, 12), binary.LittleEndian, &out); err != nil {
		g.t.Fatal(err)
	}
	return out
}

func (g *guest) call(vector byte, in registers) registers {
	g.t.Helper()
	g.begin(vector, in)
	return g.finish()
}

// leaveMonitor stops the monitor from reading the keyboard.
func (g *guest) leaveMonitor() {
	g.t.Helper()
	g.call(0x11, registers{})
}

func (g *guest) wantWord(what string, got, want uint16) {
	g.t.Helper()
	if got != want {
		g.t.Errorf("%s = %04X, want %04X", what, got, want)
	}
}

func (g *guest) wantMemory(address uint32, want ...byte) {
	g.t.Helper()
	if got := g.Peek(address, len(want)); !bytes.Equal(got, want) {
		g.t.Errorf("memory at %05X = % .32X, want % .32X", address, got, want)
	}
}

// pattern returns bytes that differ from one 256-byte block to the next.
func pattern(n int) []byte {
	data := make([]byte, n)
	for i := range data {
		data[i] = byte(i*7 + i>>8*13 + i>>16)
	}
	return data
}
