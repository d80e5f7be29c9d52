package profile_test

import (
	"maps"
	"strings"
	"testing"

	pprof "github.com/google/pprof/profile"

	"wirewrap/machines"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/profile"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

const z80Board = `machine "board" {
  bus "mem" { width = 16 }
  bus "io" { width = 8 }
  part "z80" "cpu" {
    clock = "1 MHz"
    wire { nmi = ticks.carry }
  }
  part "counter" "ticks" {
    width   = 16
    modulus = 2004
    wire { clk = "1 MHz" }
  }
  part "rom" "rom" {
    image = "guest.bin"
    decode "mem" { at = 0 }
  }
  part "ram" "ram" {
    size = "32K"
    decode "mem" {
      at   = "0x8000"
      wait = 2
    }
  }
}`

func start(t testing.TB, m *machinetest.Machine, programs ...profile.Program) *profile.Profiler {
	t.Helper()
	p, err := profile.Start(m.Machine, programs)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func decode(t *testing.T, p *profile.Profiler) *pprof.Profile {
	t.Helper()
	data, err := p.Encode()
	if err != nil {
		t.Fatal(err)
	}
	parsed, err := pprof.ParseData(data)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

// clocksByStack has keys such as "inner < outer: executing".
func clocksByStack(p *pprof.Profile) map[string]int64 {
	clocks := map[string]int64{}
	for _, s := range p.Sample {
		var names []string
		for _, l := range s.Location {
			names = append(names, l.Line[0].Function.Name)
		}
		clocks[strings.Join(names, " < ")+": "+s.Label["cause"][0]] += s.Value[1]
	}
	return clocks
}

// The T states are those of Zilog's manual. Each access to the stack waits for 2 more. The halt
// begins at clock 283, so the interrupt at 2003 comes just as one of its 4-clock cycles ends.
func TestAProfileWorkedOutByHand(t *testing.T) {
	code := machinetest.Z80(t, `
		ld sp,0         ; 10
		call outer      ; 17
		call inner      ; 17
		halt            ; 4
		halt            ; 4
		ds 20h - $
outer:	ld (0C000h),sp  ; 20
		ld sp,9000h     ; 10, to a stack of its own
		call inner      ; 17
		ld sp,(0C000h)  ; 20
		ret             ; 10
		ds 40h - $
inner:	ld b,3          ; 7
again:	djnz again      ; 13, 13 and 8
		call z,inner    ; 10, as it is not taken
		ret             ; 10
		ds 66h - $
		retn            ; 11 to get here, and 14
		ds 100h - $`)
	m := machinetest.FromSource(t, z80Board, machinetest.File("guest.bin", code))
	// Clearing the flags settles the conditional call.
	sim.Devices[link.Processor](m.Machine)[0].Device.SetRegister("f", 0)
	p := start(t, m, profile.Program{Name: "guest", Image: code, Routines: []profile.Label{
		{"main", 0}, {"outer", 0x20}, {"inner", 0x40}, {"nmi", 0x66},
	}})
	m.Run(3 * sim.Millisecond)

	want := map[string]int64{
		"main: executing":                          52,
		"main: wait states of ram":                 8,
		"outer < main: executing":                  77,
		"outer < main: wait states of ram":         16,
		"inner < outer < main: executing":          61,
		"inner < outer < main: wait states of ram": 4,
		"inner < main: executing":                  61,
		"inner < main: wait states of ram":         4,
		"nmi < main: executing":                    25,
		"nmi < main: wait states of ram":           8,
	}
	rest := m.Stats().Processors[0].Clocks
	for _, clocks := range want {
		rest -= clocks
	}
	want["main: halted"] = rest
	if got := clocksByStack(decode(t, p)); !maps.Equal(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestAProgramIsFoundWhereItIsLoadedAndItsInterruptsAreCalls(t *testing.T) {
	code := machinetest.X86(t, `
		cli
		xor ax, ax
		mov ds, ax
		mov word [60h * 4], service
		mov [60h * 4 + 2], cs
again:	int 60h
		call 0x1234:distant
		jmp again
		align 40h
service: call helper
		iret
		align 10h
helper: mov cx, 3
		rep lodsb
		ret
		align 10h
distant: push ax
		call unnamed + 0x2000
unnamed: times 20h nop`)
	m := machinetest.New(t, "pcjr")
	m.Until("Ready")
	// This is pop ax, pop ax and retf: it returns from two calls at once.
	m.Poke(0x12340+0x2064, 0x58, 0x58, 0xCB)
	m.Start("1234:0000", code)
	p := start(t, m, profile.Program{Name: "guest", Image: code, Routines: []profile.Label{
		{"main", 0}, {"service", 0x40}, {"helper", 0x50}, {"distant", 0x60},
	}})
	m.Run(10 * sim.Millisecond)

	got := map[string]bool{}
	for key := range clocksByStack(decode(t, p)) {
		stack, _, _ := strings.Cut(key, ":")
		got[stack] = true
	}
	want := map[string]bool{
		"main": true, "service < main": true, "helper < service < main": true, "distant < main": true,
		"sub_143A4 < distant < main": true,
		// Once the routine has dropped its return address, it stands in for its caller.
		"sub_143A4 < main": true,
	}
	if !maps.Equal(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestAProfileHasEveryClockAndChangesNothing(t *testing.T) {
	firmware, err := profile.Firmware(machines.Library)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"pcjr", "convertible", "t100", "xt"} {
		t.Run(name, func(t *testing.T) {
			plain, profiled := machinetest.New(t, name), machinetest.New(t, name)
			p := start(t, profiled, firmware...)
			for step := range 3 {
				p.Enter(profile.Phase{Step: step})
				profiled.Run(300 * sim.Millisecond)
				plain.Run(300 * sim.Millisecond)
			}
			got := map[string]int64{}
			var executed int64
			for _, s := range decode(t, p).Sample {
				got[s.Label["cause"][0]] += s.Value[1]
				executed += s.Value[0]
			}
			if plain.Hash() != profiled.Hash() {
				t.Error("the profile has changed the machine")
			}
			cpu, want := plain.Stats().Processors[0], map[string]int64{}
			for _, row := range plain.Machine.Spent(cpu.Part) {
				want[row.Cause] = row.Clocks
			}
			if !maps.Equal(got, want) || executed != cpu.Instructions {
				t.Errorf("got %d instructions and %v, want %d and %v", executed, got, cpu.Instructions, want)
			}
			// The ROMs share much of their source, but only the machine's own may name its code.
			for _, program := range firmware {
				if p.HasNamed(program.Name) != (program.Name == name+".rom") {
					t.Errorf("whether %s has named code is %t", program.Name, p.HasNamed(program.Name))
				}
			}
		})
	}
}

func TestEndlessCallsKeepTheStackBounded(t *testing.T) {
	code := machinetest.Z80(t, "ld sp,0\nagain: call next\nnext: jp again\nds 66h - $\nretn\nds 100h - $")
	m := machinetest.FromSource(t, z80Board, machinetest.File("guest.bin", code))
	p := start(t, m)
	m.Run(200 * sim.Millisecond)
	deepest := 0
	for _, s := range decode(t, p).Sample {
		deepest = max(deepest, len(s.Location))
	}
	if deepest != 65 {
		t.Errorf("the deepest stack has %d places, want an instruction and 64 calls", deepest)
	}
}

func BenchmarkStartUp(b *testing.B) {
	for name, profiled := range map[string]bool{"plain": false, "profiled": true} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				m := machinetest.New(b, "pcjr")
				if profiled {
					start(b, m)
				}
				m.Run(2 * sim.Second)
			}
		})
	}
}
