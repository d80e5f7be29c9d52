// Package differential_test compares the open PCjr BIOS with IBM's, which it treats as a black box.
//
// A script is a list of steps, such as calls of a service. After each step the test lists what a
// program could see has changed. The transcripts in testdata hold what IBM's ROM does, so the open
// BIOS is held to them even where that ROM is absent.
package differential_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// The addresses that testdata/caller.asm and testdata/spy.asm use.
const (
	mailbox     = 0x1000
	readyFlag   = 0x1020
	instruction = 0x1030
	stackTop    = 0x1800
	spies       = 0x1800
	spySize     = 0x40
	logEnd      = 0x1C00
	freeMemory  = 0x2000
)

const (
	disketteSize = 360 << 10
	ready        = 0xA5
	patience     = 40 * sim.Second
)

var registerNames = []string{"ax", "bx", "cx", "dx", "si", "di", "bp", "ds", "es", "ss", "sp", "fl"}

type registers [12]uint16

// usualRegisters has junk in those that no service takes, and interrupts on.
var usualRegisters = registers{0, 0, 0, 0, 0x5151, 0xD1D1, 0xB9B9, 0x0DD5, 0, 0, stackTop, 0xF202}

// bench is a PCjr that has started the caller.
type bench struct {
	*machinetest.Machine
	t      *testing.T
	spy    []byte
	caller sim.Medium
	booted *sim.State
	facts  facts
	hooks  int
	// entry is the registers that the boot sector was given.
	entry registers
	// given is the registers of the instruction under way.
	given registers
}

// newBench starts a PCjr with some --plug arguments. An empty bios is the open one.
func newBench(t *testing.T, bios string, plugs []string) *bench {
	t.Helper()
	var options []machinetest.Option
	if bios != "" {
		options = append(options, machinetest.Set("bios", bios))
	}
	for _, plug := range plugs {
		options = append(options, machinetest.Plug(plug))
	}
	b := &bench{Machine: machinetest.New(t, "testdata/pcjr.hcl", options...), t: t}
	b.spy = machinetest.Assemble(t, "testdata/spy.asm")
	disk := make([]byte, disketteSize)
	copy(disk, machinetest.Assemble(t, "testdata/caller.asm"))
	b.caller = sim.Medium{Name: "caller.img", Data: disk, ReadOnly: true}
	b.Insert("a", b.caller)
	b.UntilMemory(readyFlag, ready)
	b.entry = b.registers()
	b.Eject("a")
	b.booted = b.save()
	return b
}

func (b *bench) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b *bench) save() *sim.State {
	state, err := b.Machine.Machine.Save()
	b.must(err)
	return state
}

// restart goes back to the moment after the boot.
func (b *bench) restart() {
	machine, err := b.Plan.Build()
	b.must(err)
	b.must(machine.Restore(b.booted))
	b.Machine.Machine, b.Session = machine, session.New(machine)
	b.hooks = 0
	b.emptyLog()
	b.facts = b.observe()
}

// do takes a step, and returns what came of it.
func (b *bench) do(step string) facts {
	words := strings.Fields(step)
	result := b.act(words[0], words[1:])
	if calls := b.emptyLog(); calls != "" {
		result["calls"] = calls
	}
	before := b.facts
	b.facts = b.observe()
	for name, value := range b.facts {
		if value != before[name] {
			result[name] = value
		}
	}
	return result
}

func (b *bench) act(verb string, args []string) facts {
	switch verb {
	case "start": // everything, as the boot sector finds it
		b.facts = commonplace(b.facts)
		return changedRegisters(registers{}, b.entry)
	case "int": // NUMBER REGISTER=VALUE...
		return b.execute(0xCD, byte(b.number(args[0])), b.arguments(args[1:]))
	case "begin": // the same, without waiting for it to return
		b.begin(0xCD, byte(b.number(args[0])), b.arguments(args[1:]))
	case "finish":
		return b.finish()
	case "out": // PORT BYTE
		in := usualRegisters
		in[0], in[3] = uint16(b.number(args[1])), uint16(b.number(args[0]))
		return b.execute(0xEE, 0x90, in)
	case "scan": // CODE..., as the keyboard's NMI passes them on
		return b.scan(args)
	case "peek": // ADDRESS COUNT
		return facts{"bytes": hex(b.Peek(b.number(args[0]), int(b.number(args[1]))))}
	case "poke": // ADDRESS BYTE...
		b.Poke(b.number(args[0]), b.bytes(args[1:])...)
		b.facts = b.observe()
	case "fill": // ADDRESS COUNT
		b.Poke(b.number(args[0]), pattern(int(b.number(args[1])))...)
		b.facts = b.observe()
	case "spy": // VECTOR
		b.hook(b.number(args[0]))
		b.facts = b.observe()
	case "press": // CHORD...
		for _, chord := range args {
			b.Press(chord)
			b.Run(100 * sim.Millisecond)
		}
	case "wait": // MILLISECONDS, in decimal
		b.Run(sim.Time(b.decimal(args[0])) * sim.Millisecond)
	case "retrace": // waits until the beam is off the picture
		for b.Signal("crtc.vsync") == 0 {
			b.Run(sim.Millisecond / 10)
		}
	case "control": // NAME POSITION, in decimal
		b.Control(args[0], b.decimal(args[1]))
	case "insert": // DRIVE KB [protected], a diskette full of pattern
		data := pattern(int(b.decimal(args[1])) << 10)
		b.Insert(args[0], sim.Medium{Name: "disk.img", Data: data, ReadOnly: len(args) > 2})
	case "bootable": // puts the caller back in the first drive
		b.Insert("a", b.caller)
	case "eject": // DRIVE
		b.Eject(args[0])
	case "image": // DRIVE
		return facts{"crc": checksum(b.Image(args[0]).Data)}
	case "tape": // a blank one, or with `again` the same one rewound
		tape := sim.Medium{Name: "tape.wav"}
		if len(args) > 0 {
			tape = b.Image("tape")
		}
		b.Insert("tape", tape)
	default:
		b.t.Fatalf("there is no step %q", verb)
	}
	return facts{}
}

// execute runs an instruction of two bytes, and returns the registers that it changed.
func (b *bench) execute(first, second byte, in registers) facts {
	b.begin(first, second, in)
	return b.finish()
}

func (b *bench) begin(first, second byte, in registers) {
	b.given = in
	block, err := binary.Append(nil, binary.LittleEndian, in)
	b.must(err)
	b.Poke(mailbox, block...)
	b.Poke(instruction, first, second)
	b.Poke(readyFlag, 0)
}

func (b *bench) finish() facts {
	for start := b.Session.Now(); b.Peek(readyFlag, 1)[0] != ready; {
		waited := b.Session.Now() - start
		if waited > patience {
			return facts{"returns": "never"}
		}
		b.Run(min(sim.Millisecond+waited/8, 20*sim.Millisecond))
	}
	return changedRegisters(b.given, b.registers())
}

// scan leaves the registers out, as the NMI does not let a program see them.
func (b *bench) scan(codes []string) facts {
	for _, code := range codes {
		in := usualRegisters
		in[0] = uint16(b.number(code))
		if result := b.execute(0xCD, 0x48, in); result["returns"] != "" {
			return result
		}
	}
	return facts{}
}

func (b *bench) registers() (r registers) {
	_, err := binary.Decode(b.Peek(mailbox, 2*len(r)), binary.LittleEndian, &r)
	b.must(err)
	return r
}

func (b *bench) arguments(args []string) registers {
	in := usualRegisters
	for _, arg := range args {
		if strings.HasPrefix(arg, "(") {
			continue // a remark for the list of allowed differences
		}
		name, value, _ := strings.Cut(arg, "=")
		i := slices.Index(registerNames, name)
		if i < 0 {
			b.t.Fatalf("there is no register %q", name)
		}
		in[i] = uint16(b.number(value))
	}
	return in
}

// hook puts a spy in a vector.
func (b *bench) hook(vector uint32) {
	const header = 5
	at := uint32(spies + b.hooks*spySize)
	b.hooks++
	b.Poke(at, slices.Concat(b.Peek(4*vector, 4), []byte{byte(vector)}, b.spy[header:])...)
	b.Poke(4*vector, header, 0, byte(at>>4), byte(at>>12))
}

// emptyLog returns what the spies have noted: each call's vector, and its argument in AX or AL.
func (b *bench) emptyLog() string {
	const first = logEnd + 2
	var calls []string
	for entry := range slices.Chunk(b.Peek(first, max(int(b.Word(logEnd))-first, 0)), 3) {
		vector, al, ah := entry[0], entry[1], entry[2]
		switch vector {
		case 0x1B, 0x1C:
			calls = append(calls, fmt.Sprintf("%02x", vector))
		case 0x09:
			calls = append(calls, fmt.Sprintf("%02x:%02x", vector, al))
		default:
			calls = append(calls, fmt.Sprintf("%02x:%02x%02x", vector, ah, al))
		}
	}
	b.Poke(logEnd, first&0xFF, first>>8)
	return strings.Join(calls, ",")
}

func (b *bench) number(text string) uint32 {
	n, err := strconv.ParseUint(text, 16, 32)
	b.must(err)
	return uint32(n)
}

func (b *bench) decimal(text string) int64 {
	n, err := strconv.ParseInt(text, 10, 32)
	b.must(err)
	return n
}

func (b *bench) bytes(texts []string) []byte {
	var data bytes.Buffer
	for _, text := range texts {
		data.WriteByte(byte(b.number(text)))
	}
	return data.Bytes()
}

// pattern returns bytes that differ from one 256-byte block to the next.
func pattern(n int) []byte {
	data := make([]byte, n)
	for i := range data {
		data[i] = byte(i*7 + i>>3*5 + i>>8*13 + i>>16)
	}
	return data
}
