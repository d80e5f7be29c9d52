package programs_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/big"
	"testing"

	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/sim"
)

// sums works out, in another way, what each workload's comment says that it does.
var sums = map[string]func() uint16{
	"arithmetic": func() (sum uint16) {
		number := uint16(1)
		for range 2000 {
			number = number*25173 + 13849
			divisor := new(big.Int).GCD(nil, nil, big.NewInt(int64(number)), big.NewInt(30030))
			sum += uint16(divisor.Int64()) + uint16(math.Sqrt(float64(number)))
		}
		return sum
	},
	"memory": func() (sum uint16) {
		for round := byte(1); round <= 10; round++ {
			memory := make([]byte, 16*1024)
			for i := 0; i < len(memory); i += 2 {
				memory[i] = round
			}
			for i := 0; i < len(memory); i += 7 {
				memory[i] += round
			}
			for i := 0; i < len(memory); i += 2 {
				sum += binary.LittleEndian.Uint16(memory[i:])
			}
		}
		return sum
	},
	"screen": func() uint16 { return 0x0700 + 'a' + 19 + 200/4*(0+1+2+3) },
	"disk": func() (sum uint16) {
		for word := range uint16(16 * 1024) {
			sum += word
		}
		for peek := 1; peek <= 16; peek++ {
			sum += uint16(peek * 12346 % (32 * 1024) / 2)
		}
		return sum
	},
}

func TestWorkloadsGiveTheRightSums(t *testing.T) {
	t.Parallel()
	for _, machine := range []string{"pcjr", "pcjr-640k", "convertible", "xt"} {
		for _, name := range scenario.Workloads {
			t.Run(machine+"/"+name, func(t *testing.T) {
				t.Parallel()
				g := load(t, machinetest.New(t, machine), name, nil)
				if status := g.finish(); status.ExitCode != 0 {
					t.Errorf("it ended as %+v", status)
				}
				g.Expect(fmt.Sprintf("%s: sum %04X", name, sums[name]()))
			})
		}
	}
}

// interval returns the measure of a program.
func interval(t *testing.T, machine string, code []byte) sim.Time {
	t.Helper()
	m := machinetest.New(t, machine)
	path := files{"TIMED.COM": code}.write(t)
	player, err := play.New(m.Session, m.Plan, &scenario.Scenario{
		Timeout: scenario.DefaultTimeout,
		Program: &scenario.Program{Path: path},
	})
	if err == nil {
		err = player.Run(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	measure, _ := play.Lookup(player.Result().Measures, play.ProgramMeasure)
	return sim.Time(measure.Value)
}

func TestTheIntervalIsTheProgramsAlone(t *testing.T) {
	t.Parallel()
	// With interrupts off, each NOP more is 4 T-states at 3.9936 MHz, however long the load.
	const nops = 20000
	short := interval(t, "t100", machinetest.Z80(t, "di\n rst 0"))
	long := interval(t, "t100", machinetest.Z80(t, fmt.Sprintf("di\n ds %d\n rst 0", nops)))
	want := 4 * nops / 3.9936e6 * float64(sim.Second)
	if math.Abs(float64(long-short)-want) > 2 || short > 50*sim.Microsecond {
		t.Errorf("the intervals are %d and %d ps, and should differ by %.0f", short, long, want)
	}
	// A long file takes seconds to load, and none of that counts.
	padded := interval(t, "xt", com(t, "cli\n int 0x20\n times 60000 db 0"))
	if padded <= 0 || padded > 500*sim.Microsecond {
		t.Errorf("a program that ends at once takes %s", padded)
	}
}
