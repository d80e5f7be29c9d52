package workload

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

func unpack(t testing.TB) Folder {
	t.Helper()
	folder, err := Unpack(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	return folder
}

func start(t testing.TB, guest Guest) *session.Session {
	t.Helper()
	s, err := unpack(t).Start(t.Context(), guest)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func run(t testing.TB, s *session.Session, d sim.Time) {
	if err := s.Run(d); err != nil {
		t.Fatal(err)
	}
}

// idleShare runs for a second, and returns how much of it the processor spent halted or stopped.
func idleShare(t *testing.T, s *session.Session) float64 {
	before := s.Machine.Stats().Processors[0]
	run(t, s, sim.Second)
	after := s.Machine.Stats().Processors[0]
	idle := after.HaltedClocks + after.StoppedClocks - before.HaltedClocks - before.StoppedClocks
	return float64(idle) / float64(after.Clocks-before.Clocks)
}

func expectBusy(t *testing.T, s *session.Session, audible bool) {
	t.Helper()
	pictures, loudest := map[uint32]bool{}, int16(0)
	Present(s, func(p *image.RGBA) { pictures[crc32.ChecksumIEEE(p.Pix)] = true },
		func(samples []int16) { loudest = max(loudest, slices.Max(samples)) })
	first := s.Frames()
	if share := idleShare(t, s); share != 0 {
		t.Errorf("the processor idles for %.3f of the time", share)
	}
	if frames := int(s.Frames() - first); frames < 50 || len(pictures) < frames*8/10 {
		t.Errorf("%d frames show %d different pictures", frames, len(pictures))
	}
	if audible && loudest < 1000 {
		t.Errorf("the loudest sample is %d", loudest)
	}
}

func TestBusyGuestsNeverIdle(t *testing.T) {
	busy := []Guest{PCjrBusy, PCjrFiveCards, ConvertibleBusy, T100Busy, PCjrSidecar, PCjr8MHz, XTBusy}
	for _, guest := range busy {
		t.Run(string(guest), func(t *testing.T) { expectBusy(t, start(t, guest), guest != T100Busy) })
	}
}

func TestTheRasterGuestsChangeEveryFrame(t *testing.T) {
	for _, guest := range []Guest{RasterBusy, RasterContended} {
		t.Run(string(guest), func(t *testing.T) { expectBusy(t, start(t, guest), false) })
	}
}

func TestTheSidecarGuestRunsThere(t *testing.T) {
	s := start(t, PCjrSidecar)
	if pc := sim.Devices[link.Processor](s.Machine)[0].Device.PC(); pc>>16 != 2 {
		t.Errorf("it is at %05X", pc)
	}
}

func TestTheTwoProcessorsContend(t *testing.T) {
	s := start(t, TwoProcessors)
	for _, p := range s.Machine.Stats().Processors {
		spent := s.Machine.Spent(p.Part)
		if !slices.ContainsFunc(spent, func(s sim.Spent) bool { return s.Cause == "contention for ram" }) {
			t.Errorf("%s has spent %v", p.Part, spent)
		}
	}
}

func TestBusyDiskBoots(t *testing.T) {
	boots := unpack(t).Boots("")
	s, err := boots[len(boots)-1].Start()
	if err != nil {
		t.Fatal(err)
	}
	run(t, s, 8*sim.Second)
	expectBusy(t, s, true)
}

func TestIdleGuestsIdle(t *testing.T) {
	for _, guest := range []Guest{PCjrHalted, T100Halted, ConvertibleAsleep} {
		if share := idleShare(t, start(t, guest)); share < 0.95 {
			t.Errorf("%s idles for only %.3f of the time", guest, share)
		}
	}
}

func TestBanksSwitchEvery50Instructions(t *testing.T) {
	for guest, want := range map[Guest]struct {
		part     string
		switches bool
	}{VideoBankFixed: {"page", false}, VideoBankSwitched: {"page", true},
		CardBankFixed: {"paged.page", false}, CardBankSwitched: {"paged.page", true}} {
		s := start(t, guest)
		count := func() (instructions, writes int64) {
			stats := s.Machine.Stats()
			for _, bus := range stats.Buses {
				for _, d := range bus.Decodes {
					if d.Part == want.part {
						writes += d.Accesses
					}
				}
			}
			return Instructions(stats), writes
		}
		instructionsBefore, writesBefore := count()
		run(t, s, 200*sim.Millisecond)
		instructions, writes := count()
		instructions, writes = instructions-instructionsBefore, writes-writesBefore
		if writesBefore == 0 || want.switches != (writes > 0) || want.switches && instructions/writes != 50 {
			t.Errorf("%s: %d writes to %s in %d instructions, after %d", guest, writes, want.part,
				instructions, writesBefore)
		}
	}
}

// Each machine runs plain, then drawn and heard: first at its prompt, then with each guest.
func TestRunningAllocatesNothing(t *testing.T) {
	check := func(t *testing.T, s *session.Session) {
		// AllocsPerRun runs once more beforehand, in which buffers grow to size.
		for _, how := range []string{"plain", "drawn and heard"} {
			if n := testing.AllocsPerRun(1, func() { run(t, s, 300*sim.Millisecond) }); n != 0 {
				t.Errorf("%s, it allocates %v times", how, n)
			}
			PresentToNobody(s)
		}
	}
	l := newLoader()
	for _, entry := range l.List() {
		if entry.Kind != "machine" {
			continue
		}
		t.Run(entry.Name, func(t *testing.T) {
			m := machinetest.New(t, entry.Name)
			m.Until("Ready")
			check(t, m.Session)
		})
	}
	for _, guest := range Guests {
		t.Run(string(guest), func(t *testing.T) { check(t, start(t, guest)) })
	}
}

func TestBoardHasItsParts(t *testing.T) {
	m, err := Load(Board(30))
	if err != nil {
		t.Fatal(err)
	}
	if part, _, _ := m.Bus("io").Answer(29, sim.Write); part != "r29" {
		t.Errorf("the last address is answered by %q", part)
	}
}

func TestBootsFollowTheSoftwareAtHand(t *testing.T) {
	folder, software := unpack(t), t.TempDir()
	if boots := folder.Boots(software); len(boots) != 2 || boots[0].ROM != "" {
		t.Errorf("with no software: %v", boots)
	}
	for _, name := range []string{IBMROM, DemoDisk} {
		if err := os.WriteFile(filepath.Join(software, name), nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	boots := folder.Boots(software)
	if len(boots) != 3 || slices.ContainsFunc(boots, func(b Boot) bool { return b.ROM == "" }) {
		t.Errorf("with it all: %v", boots)
	}
}

func TestGuestsAreInOrder(t *testing.T) {
	for _, file := range []string{"guests/guests.hcl", "guests/invented.hcl"} {
		if problems := newLoader().Check(file); problems.HasErrors() {
			t.Error(problems)
		}
	}
	sources := []string{"guests/busy.asm", "guests/banks.asm", "guests/busy-t100.z80", "guests/noise.z80",
		"guests/shared.asm"}
	for _, source := range sources {
		binary := strings.TrimSuffix(source, filepath.Ext(source)) + ".bin"
		if committed, err := os.ReadFile(binary); !bytes.Equal(machinetest.Assemble(t, source), committed) {
			t.Errorf("%s is not what %s assembles to (read error: %v)", binary, source, err)
		}
	}
}

// A machine whose every step is watched takes none of the short cuts that save the host time.
func TestShortCutsChangeNoFrameSampleOrState(t *testing.T) {
	guests := []Guest{PCjrBusy, PCjr8MHz, ConvertibleBusy, XTBusy, CardBankSwitched, T100Busy,
		RasterContended}
	for _, guest := range guests {
		outcome := func(watched bool) (output uint32, state string) {
			s := start(t, guest)
			if watched {
				s.Machine.OnStep(func(string, int64) bool { return false })
			}
			hash := crc32.NewIEEE()
			Present(s, func(p *image.RGBA) { hash.Write(p.Pix) },
				func(samples []int16) { fmt.Fprint(hash, samples) })
			run(t, s, 200*sim.Millisecond)
			saved, err := s.Machine.Save()
			if err != nil {
				t.Fatal(err)
			}
			return hash.Sum32(), saved.Hash()
		}
		output, state := outcome(false)
		if wantOutput, wantState := outcome(true); output != wantOutput || state != wantState {
			t.Errorf("%s: the same output: %v; the same state: %v", guest, output == wantOutput,
				state == wantState)
		}
	}
}
