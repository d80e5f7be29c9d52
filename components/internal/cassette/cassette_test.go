package cassette

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

const (
	ms = sim.Millisecond
	// message is in cycles of 1 ms for a one and 0.5 ms for a zero.
	message = "11111111111111111111111111111111000101101001110000010111111001010101100011111111"
)

type format struct{ rate, bits, channels, tag int }

// record makes a WAV file of the message as sine waves, with shape applied to each sample.
func (f format) record(shape func(v, seconds float64, channel int) float64) []byte {
	var levels []float64
	phase := -0.05
	for bit := 0; bit < len(message); phase += 1 / float64(f.rate) {
		period := float64(message[bit]-'0'+1) / 2000
		if phase >= period {
			phase -= period
			bit++
			period = float64(message[min(bit, len(message)-1)]-'0'+1) / 2000
		}
		levels = append(levels, math.Sin(2*math.Pi*max(phase, 0)/period)/2)
	}
	var data []byte
	for i, level := range levels {
		for c := range f.channels {
			v := min(max(shape(level, float64(i)/float64(f.rate), c), -0.99), 0.99)
			switch {
			case f.tag == 3 && f.bits == 32:
				data = le.AppendUint32(data, math.Float32bits(float32(v)))
			case f.tag == 3:
				data = le.AppendUint64(data, math.Float64bits(v))
			case f.bits == 8:
				data = append(data, byte(128+v*127))
			default:
				data = append(data, le.AppendUint32(nil, uint32(int32(v*(1<<31))))[4-f.bits/8:]...)
			}
		}
	}
	file := []byte("RIFF....WAVEnote\x03\x00\x00\x00abc\x00fmt \x10\x00\x00\x00")
	frame := f.channels * f.bits / 8
	for _, v := range []int{
		f.tag | f.channels<<16,
		f.rate,
		f.rate * frame,
		frame | f.bits<<16,
		0x61746164,
		len(data),
	} {
		file = le.AppendUint32(file, uint32(v))
	}
	file = append(append(append(file, data...), make([]byte, len(data)%2)...),
		"LIST\x02\x00\x00\x00hi"...)
	le.PutUint32(file[4:], uint32(len(file)-8))
	return file
}

func clean(v, _ float64, _ int) float64 { return v }

type deck struct {
	*simtest.Bench
	t *testing.T
}

func newDeck(t *testing.T, medium sim.Medium) deck {
	d := deck{simtest.New(t, simtest.Setup{Kind: Kind}), t}
	d.Do(func() {
		if err := d.drive().Insert(medium); err != nil {
			t.Error(err)
		}
	})
	return d
}

func (d deck) drive() sim.Drive { return sim.Devices[sim.Drive](d.Machine)[0].Device }
func (d deck) rewind() {
	d.Do(func() { sim.Devices[sim.Control](d.Machine)[0].Device.Move(1) })
}

func (d deck) image() []byte {
	medium, _, err := d.drive().Image()
	if err != nil {
		d.t.Fatal(err)
	}
	return medium.Data
}

func (d deck) save(bits string) {
	d.Set("motor", 1)
	d.Run(50 * ms)
	for _, bit := range bits {
		for _, level := range []uint64{1, 0} {
			d.Set("in", level)
			d.Run(sim.Time(bit-'0'+1) * ms / 4)
		}
	}
	d.Set("motor", 0)
}

// heard plays two seconds and counts the messages in them, of either polarity.
func (d deck) heard() (count int) {
	changes := d.Trace("out")
	d.Set("motor", 1)
	d.Run(2 * sim.Second)
	d.Set("motor", 0)
	for first := range 2 {
		var bits []byte
		for c := (*changes)[min(first, len(*changes)):]; len(c) > 2; c = c[2:] {
			bits = append(bits, byte('0'+min((c[2].At-c[0].At)*4/(3*ms), 1)))
		}
		count += strings.Count(string(bits), message[8:len(message)-3])
	}
	return count
}

func TestFormatsPlayAndTakeRecordings(t *testing.T) {
	for _, f := range []format{{8000, 8, 1, 1}, {11025, 8, 1, 1}, {22050, 16, 2, 1}, {44100, 16, 1, 1},
		{48000, 24, 2, 1}, {96000, 32, 1, 1}, {44100, 32, 6, 3}, {32000, 64, 1, 3}} {
		t.Run(fmt.Sprint(f), func(t *testing.T) {
			file := f.record(clean)
			d := newDeck(t, sim.Medium{Data: file})
			if got := d.heard(); got < 1 || !bytes.Equal(d.image(), file) {
				t.Fatalf("heard %d messages, or playing changed the tape", got)
			}
			d.rewind()
			once := d.heard()
			d.save(message)
			longer := d.image()
			if !bytes.Contains(longer, file[60:len(file)-11]) ||
				!bytes.HasSuffix(longer, []byte("LIST\x02\x00\x00\x00hi")) {
				t.Error("recording lost what the file held")
			}
			if got := newDeck(t, sim.Medium{Data: longer}).heard(); got <= once {
				t.Errorf("heard %d messages after recording, and %d before", got, once)
			}
		})
	}
}

func TestPoorRecordings(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, shape := range map[string]func(v, seconds float64, channel int) float64{
		"inverted":       func(v, _ float64, _ int) float64 { return -v },
		"quiet":          func(v, _ float64, _ int) float64 { return v / 200 },
		"offset":         func(v, _ float64, _ int) float64 { return v/4 + 0.5 },
		"clipped":        func(v, _ float64, _ int) float64 { return v * 10 },
		"hiss at -11 dB": func(v, _ float64, _ int) float64 { return v + random.NormFloat64()/10 },
		"hum":            func(v, s float64, _ int) float64 { return v + math.Sin(2*math.Pi*60*s)/4 },
		"fading": func(v, s float64, _ int) float64 {
			return v * (1 + math.Sin(2*math.Pi*10*s)/2)
		},
		"out of phase": func(v, _ float64, c int) float64 { return v * float64(1-2*c) },
		"one channel": func(v, _ float64, c int) float64 {
			return v*float64(c) + random.NormFloat64()/50
		},
	} {
		if newDeck(t, sim.Medium{Data: format{44100, 16, 2, 1}.record(shape)}).heard() == 0 {
			t.Errorf("%s: the message was not heard", name)
		}
	}
}

func TestASaveLeavesAQuietRecordingReadable(t *testing.T) {
	blank := newDeck(t, sim.Medium{})
	blank.save(message)
	perSave := newDeck(t, sim.Medium{Data: blank.image()}).heard()
	quiet := func(v, _ float64, _ int) float64 { return v / 20 }
	for name, file := range map[string][]byte{
		"quiet":         format{44100, 16, 1, 1}.record(quiet),
		"quiet, 8 bits": format{22050, 8, 1, 1}.record(quiet),
		"faint": format{48000, 24, 1, 1}.record(func(v, _ float64, _ int) float64 {
			return v / 1000
		}),
		"right channel only": format{44100, 16, 2, 1}.record(func(v, _ float64, c int) float64 {
			return v * float64(c) / 2
		}),
		"quiet, with an offset": format{44100, 16, 1, 1}.record(func(v, _ float64, _ int) float64 {
			return v/20 + 0.3
		}),
	} {
		want := newDeck(t, sim.Medium{Data: file}).heard()
		if want == 0 {
			t.Errorf("%s: the first recording is not heard", name)
		}
		for range 2 {
			d := newDeck(t, sim.Medium{Data: file})
			d.save(message)
			file = d.image()
			want += perSave
			if got := newDeck(t, sim.Medium{Data: file}).heard(); got != want {
				t.Errorf("%s: the message is heard %d times, want %d", name, got, want)
			}
		}
	}
}

func TestRecordRewindAndRestore(t *testing.T) {
	d := newDeck(t, sim.Medium{Name: "new.wav"})
	d.save(strings.Repeat("1", 100) + strings.Repeat("0", 100) + strings.Repeat("1", 100))
	if d.drive().Revision() != 0 || len(d.image()) != 44 {
		t.Error("steady tones were recorded")
	}
	d.save(message)
	if d.drive().Revision() == 0 || d.heard() != 0 {
		t.Error("the recording should leave the tape changed and at its end")
	}
	d.rewind()
	twin := deck{d.Twin(), t}
	if d.heard() == 0 || twin.heard() == 0 || d.Hash() != twin.Hash() {
		t.Error("the recording does not play the same after rewinding and restoring")
	}
}

func TestProtectedTape(t *testing.T) {
	d := newDeck(t, sim.Medium{Data: blankWAV, ReadOnly: true})
	d.save(message)
	if d.drive().Revision() != 0 || !bytes.Equal(d.image(), blankWAV) {
		t.Error("a protected tape was recorded on")
	}
}

func TestRefusals(t *testing.T) {
	for want, file := range map[string][]byte{
		`has 1000 bytes, but its "data" chunk needs`: format{44100, 16, 1, 1}.record(clean)[:1000],
		"may be compressed":                          format{44100, 16, 1, 0x11}.record(clean),
		"convert it to WAV":                          []byte("ID3\x04 a song, or so"),
		"not the format and data chunks":             blankWAV[:38],
	} {
		if _, err := parseWAV(file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzWAV(f *testing.F) {
	f.Add(blankWAV)
	f.Add(format{8000, 8, 1, 1}.record(clean))
	f.Add(format{8000, 32, 1, 3}.record(clean))
	f.Fuzz(func(t *testing.T, file []byte) {
		w, err := parseWAV(file)
		if err != nil {
			return
		}
		edges, _ := w.edges()
		if !slices.IsSorted(edges) || len(edges)%2 != 0 {
			t.Error("the edges are out of order, or end high")
		}
		if again, err := parseWAV(w.with(w.appendFrame(nil, 1))); err != nil ||
			again.frames() != w.frames()+1 {
			t.Errorf("adding a frame: %v", err)
		}
	})
}
