package firmware_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/hostio/wavfile"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// tapeBlock is 256 bytes followed by the complement of their CRC, as the manual has it.
func tapeBlock(data []byte) []byte {
	crc := uint16(0xFFFF)
	for _, b := range data {
		crc ^= uint16(b) << 8
		for range 8 {
			crc = crc<<1 ^ crc>>15*0x1021
		}
	}
	return append(bytes.Clone(data), ^byte(crc>>8), ^byte(crc))
}

// tape records a leader, the sync bit and then the bytes, at a speed and polarity.
func tape(t *testing.T, record []byte, speed float64, level int16) sim.Medium {
	t.Helper()
	samples, now := make([]int16, sim.SampleRate/2), 0.5
	// The leader's last zero stands for the sync bit.
	for _, b := range append(append(bytes.Repeat([]byte{0xFF}, 256), 0xFE), record...) {
		for bit := 7; bit >= 0; bit-- {
			for range 2 {
				now += 250e-6 * float64(1+b>>bit&1) / speed
				for float64(len(samples)) < now*sim.SampleRate {
					samples = append(samples, level)
				}
				level = -level
			}
		}
	}
	path := filepath.Join(t.TempDir(), "tape.wav")
	file, err := wavfile.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	file.Add(samples)
	if err := file.Close(); err != nil {
		t.Fatal(err)
	}
	return sim.Medium{Name: "tape.wav", Data: read(t, path)}
}

func (g *guest) readTape(medium sim.Medium, count uint16) registers {
	g.t.Helper()
	g.Insert("tape", medium)
	return g.call(0x15, registers{AX: 0x0200, BX: buffer, CX: count})
}

func TestCassetteReadsTheManualsFormat(t *testing.T) {
	data := pattern(512)
	good := bytes.Join([][]byte{{0x16}, tapeBlock(data[:256]), tapeBlock(data[256:]), {0xFF, 0xFF}}, nil)
	damaged := bytes.Clone(good)
	damaged[100] ^= 4
	for _, c := range []struct {
		name          string
		record        []byte
		speed         float64
		level         int16
		status, count uint16
	}{
		{"slow", good, 0.85, 20000, 0, 300},
		{"fast and inverted", good, 1.15, -20000, 0, 300},
		{"damaged", damaged, 1, 20000, 1, 256},
		{"cut short", good[:42], 1, 20000, 2, 40},
	} {
		t.Run(c.name, func(t *testing.T) {
			g := ready(t, "pcjr-64k")
			got := g.readTape(tape(t, c.record, c.speed, c.level), 300)
			g.wantWord("status", got.AX>>8, c.status)
			if got.carry() != (c.status != 0) || got.DX-c.count > 1 || got.BX != buffer+got.DX {
				t.Errorf("returned %04X, want %d bytes", got, c.count)
			}
			if c.status == 0 {
				g.wantMemory(buffer, append(data[:300:300], 0)...)
			}
			if g.Signal("signal.cassette_motor") != 0 {
				t.Error("the motor was left on")
			}
		})
	}
}

func TestBreakEndsTheSearchOfABlankTape(t *testing.T) {
	g := ready(t, "pcjr-64k")
	g.Type("load 2000 10\n")
	g.Run(sim.Second)
	g.Press("fn+b")
	g.Timeout = 100 * sim.Millisecond
	g.Until("Tape error 04")
}

func TestMonitorSavesAndLoadsOnAFastProcessor(t *testing.T) {
	g := await(t, variant(t, `clocks { cpu = clock.crystal }`))
	g.Insert("tape", sim.Medium{Name: "tape.wav"})
	g.Poke(buffer, pattern(0x40)...)
	g.Type("save 2000 40\n")
	g.Until("Saved 0040 bytes")
	g.Insert("tape", g.Image("tape"))
	g.Type("load 3000 40\n")
	g.Until("Loaded 0040 bytes")
	g.wantMemory(0x3000, pattern(0x40)...)
}

func TestTapesPassToAndFromIBMsROM(t *testing.T) {
	m := machinetest.New(t, "pcjr-64k", machinetest.Set("bios", testenv.Software(t, "pcjr-bios.rom")))
	m.Until("Bytes free")
	ibm, open := &guest{Machine: m, t: t}, ready(t, "pcjr-64k")
	for i, pair := range [][2]*guest{{ibm, open}, {open, ibm}} {
		writer, reader, data := pair[0], pair[1], pattern(300 + i)[i:]
		writer.Insert("tape", sim.Medium{Name: "tape.wav"})
		writer.Poke(buffer, data...)
		writer.call(0x15, registers{AX: 0x0300, BX: buffer, CX: 300})
		reader.wantWord("status", reader.readTape(writer.Image("tape"), 300).AX>>8, 0)
		reader.wantMemory(buffer, data...)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}
