package z80

import (
	"compress/gzip"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/sim"
)

type vectorState struct {
	PC, SP, IX, IY, WZ           uint16
	A, B, C, D, E, F, H, L, I, R byte
	IM, IFF1, IFF2, EI, P, Q     byte
	AF2                          uint16 `json:"af_"`
	BC2                          uint16 `json:"bc_"`
	DE2                          uint16 `json:"de_"`
	HL2                          uint16 `json:"hl_"`
}

type vectorSide struct {
	vectorState
	RAM [][2]uint16
}

type vectorCase struct {
	Name           string
	Initial, Final vectorSide
	Cycles         []pinState
	Ports          [][3]json.RawMessage
}

// pinState is the strobes of one T-state, such as "r-m-".
type pinState [4]byte

func (p *pinState) UnmarshalJSON(entry []byte) error {
	text := strings.TrimRight(string(entry), "\" \n]")
	copy(p[:], text[max(len(text)-len(p), 0):])
	return nil
}

func (v vectorState) state() state {
	s := state{Main: bank{v.B, v.C, v.D, v.E, v.H, v.L, v.F, v.A}, IX: v.IX, IY: v.IY, SP: v.SP, PC: v.PC,
		WZ: v.WZ, I: v.I, IM: v.IM, IFF1: v.IFF1 != 0, IFF2: v.IFF2 != 0}
	s.setR(v.R)
	s.Alternate.setAF(v.AF2)
	s.Alternate.setPair(pairBC, v.BC2)
	s.Alternate.setPair(pairDE, v.DE2)
	s.Alternate.setPair(pairHL, v.HL2)
	if v.Q != 0 {
		s.Last = wroteFlags
	}
	return s
}

func describe(s *state) vectorState {
	m, alt := &s.Main, &s.Alternate
	return vectorState{PC: s.PC, SP: s.SP, IX: s.IX, IY: s.IY, WZ: s.WZ,
		A: m[regA], B: m[regB], C: m[regC], D: m[regD], E: m[regE], F: m[regF], H: m[regH], L: m[regL],
		I: s.I, R: s.r(), IM: s.IM, IFF1: flagIf(s.IFF1, 1), IFF2: flagIf(s.IFF2, 1),
		EI: flagIf(s.Last == enabled, 1), P: flagIf(s.Last == copiedIFF2, 1),
		Q:   flagIf(s.Last.changedFlags(), m[regF]),
		AF2: alt.af(), BC2: alt.pair(pairBC), DE2: alt.pair(pairDE), HL2: alt.pair(pairHL)}
}

func readVectors(t *testing.T, path string) (cases []vectorCase) {
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = f.Close() }()
	text, err := gzip.NewReader(f)
	if err == nil {
		err = json.NewDecoder(text).Decode(&cases)
	}
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return cases
}

func TestVectors(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(testenv.Vectors(t, "z80"), "*.json.gz"))
	if len(files) == 0 {
		t.Fatal("the folder holds no vectors")
	}
	b := newBench(t)
	var ports []string
	var start int64
	b.Machine.Bus("io").Observe(func(c sim.BusCycle) {
		at := b.cpu.core.Cycle - start
		ports = append(ports, fmt.Sprintf(`%d %d "%.1s" at T%d`, c.Address, c.Data, c.Access, at))
	})
	count := 0
files:
	for _, file := range files {
		for _, v := range readVectors(t, file) {
			count++
			for _, plain := range []bool{false, true} {
				ports, start = ports[:0], b.cpu.core.Cycle
				if problem := runVector(b, &v, plain, &ports); problem != "" {
					t.Errorf("%s, with the short cut %v: %s", v.Name, plain, problem)
					continue files
				}
			}
		}
	}
	t.Logf("%d cases in %d files", count, len(files))
}

// runVector runs a case cycle by cycle, or as a whole if it may be plain.
func runVector(b bench, v *vectorCase, plain bool, ports *[]string) (problem string) {
	b.Do(func() { inspector{b.cpu}.Start(0, 0) })
	b.cpu.state, b.cpu.attention = v.Initial.state(), !plain
	for _, cell := range v.Initial.RAM {
		b.mem[cell[0]] = byte(cell[1])
	}
	var wantPorts []string
	for _, p := range v.Ports {
		var port, data uint16
		if json.Unmarshal(p[0], &port) != nil || json.Unmarshal(p[1], &data) != nil {
			return "unreadable ports"
		}
		b.Memory("io")[port] = byte(data)
		at := slices.IndexFunc(v.Cycles, func(pins pinState) bool { return pins[3] == 'i' })
		wantPorts = append(wantPorts, fmt.Sprintf("%s %s %s at T%d", p[0], p[1], p[2], at))
	}
	if states := b.step(); states != int64(len(v.Cycles)) {
		return fmt.Sprintf("%d T-states, want %d", states, len(v.Cycles))
	}
	if got := describe(&b.cpu.state); got != v.Final.vectorState {
		return fmt.Sprintf("\nfrom %+v\n got %+v\nwant %+v", v.Initial.vectorState, got, v.Final.vectorState)
	}
	for _, cell := range v.Final.RAM {
		if got := b.mem[cell[0]]; got != byte(cell[1]) {
			return fmt.Sprintf("%04X holds %02X, want %02X", cell[0], got, cell[1])
		}
	}
	if !slices.Equal(*ports, wantPorts) {
		return fmt.Sprintf("ports %v, want %v", *ports, wantPorts)
	}
	return ""
}
