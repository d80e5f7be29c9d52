package rastertest

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"wirewrap/components/internal/shared/raster"
	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// WithoutRuns returns a part that passes the 6845's raster on with no runs, and the wire from it. A
// scanner on that wire draws every span of every frame, with an event for each line.
func WithoutRuns(t testing.TB) (sim.PartSpec, *sim.Expr) {
	spec := simtest.Spec(t, "spans", &sim.Kind{
		Pins: []sim.Pin{
			{Name: "in", Type: sim.LinkIn, Protocol: raster.Protocol},
			{Name: "out", Type: sim.LinkOut, Protocol: raster.Protocol},
		},
		Build: func(ctx *sim.Context) error {
			sim.Offer[raster.Source](ctx, "out", spanSource{sim.Accept[raster.Source](ctx, "in")})
			return nil
		}}, nil)
	spec.Wires["in"] = sim.PinOf("crtc", "raster")
	return spec, sim.PinOf("spans", "out")
}

type spanSource struct{ links *sim.Links[raster.Source] }

func (s spanSource) Timing() raster.Timing  { return s.links.All[0].Timing() }
func (s spanSource) Beam(span *raster.Span) { s.links.All[0].Beam(span) }
func (s spanSource) Phase(parts int) int    { return s.links.All[0].Phase(parts) }
func (s spanSource) After(n int) sim.Time   { return s.links.All[0].After(n) }

func (s spanSource) Preview(frames int, visit func(*raster.Span)) {
	s.links.All[0].Preview(frames, visit)
}

func (s spanSource) Follow(changing, changed func()) raster.Trail {
	return struct{ raster.Trail }{s.links.All[0].Follow(changing, changed)}
}

// Disturbance changes one of a part's registers or pins. It must do the same for the same numbers.
type Disturbance func(*Bench, *rand.Rand)

// CompareDrawing does the same random things to two benches, of which slow is wired WithoutRuns, and
// fails unless their frames stay the same. crtc holds the 6845's usual values, and memory names the bus.
func CompareDrawing(t *testing.T, quick, slow *Bench, crtc []byte, memory string, disturb Disturbance) {
	t.Helper()
	const steps = 600
	benches := []*Bench{quick, slow}
	for _, b := range benches {
		_, _ = rand.NewChaCha8([32]byte{}).Read(b.Memory(memory)[:screenBytes]) // it cannot fail
		b.Draw()
	}
	var seen viewer
	for step := range uint64(steps) {
		for _, b := range benches {
			b.act(rand.New(rand.NewPCG(step, uint64(crtc[0]+crtc[4]))), crtc, memory, disturb)
		}
		if step == steps/2 {
			benches[0], seen = benches[0].Twin(), viewer{}
			benches[0].Draw()
		}
		got, want := seen.look(benches[0].Source), benches[1].Source.Frame()
		if y := firstDifference(got, want); y >= 0 {
			t.Fatalf("after step %d, line %d differs", step, y)
		}
	}
}

const screenBytes = 32 << 10

// act does one thing to the bench, and lets some time pass.
func (b *Bench) act(random *rand.Rand, crtc []byte, memory string, disturb Disturbance) {
	const registers, startHigh = 16, 12
	switch choice := random.IntN(40); {
	case choice == 0:
		register := random.IntN(len(crtc))
		b.CRTC(byte(register), crtc[register]+byte(random.IntN(5)-2))
	case choice == 1:
		b.CRTC(byte(random.IntN(registers)), byte(random.Uint32()>>(24+random.IntN(8))))
	case choice == 2:
		b.CRTC(0, 0xFF) // The beam flies back by itself in so long a line.
	case choice < 7:
		b.CRTC(0, crtc...)
	case choice < 9:
		b.CRTC(byte(startHigh+random.IntN(4)), byte(random.Uint32()>>(24+random.IntN(8))))
	case choice < 14:
		disturb(b, random)
	default:
		for range 1 << random.IntN(8) {
			b.Memory(memory)[random.IntN(screenBytes)>>random.IntN(4)] = byte(random.Uint32())
		}
	}
	b.Run(sim.Time(random.Int64N(int64(20*sim.Millisecond)) >> (3 * random.IntN(4))))
}

// viewer keeps a copy of a source's frame, and takes only the dots that its versions say are new.
type viewer struct {
	frame    video.Frame
	versions [2 * raster.MaxHeight]int64
}

func (v *viewer) look(source link.VideoSource) *link.Frame {
	frame := source.Frame()
	v.frame.Resize(frame.Width, frame.Height)
	for y, version := range source.(video.Versioned).LineVersions() {
		if changed := version.Since(v.versions[y], frame.Width); !changed.IsEmpty() {
			copy(v.frame.Line(y)[changed.From:], frame.Line(y)[changed.From:changed.To])
			v.frame.Burst[y], v.versions[y] = frame.Burst[y], version.Number
		}
	}
	return &v.frame.Frame
}

// firstDifference returns the first line in which two frames differ, or -1.
func firstDifference(a, b *link.Frame) int {
	for y := range max(a.Height, b.Height) {
		if a.Height != b.Height || !bytes.Equal(a.Line(y), b.Line(y)) || a.Burst[y] != b.Burst[y] {
			return y
		}
	}
	return -1
}
