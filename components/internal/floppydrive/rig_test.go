package floppydrive_test

import (
	"testing"

	"wirewrap/components/internal/floppydrive"
	"wirewrap/components/internal/shared/linktest"
	"wirewrap/internal/format/floppy"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

const ms = sim.Millisecond

// The sizes of the PC's flat images.
const (
	size360K  = 40 * 2 * 9 * 512
	size720K  = 80 * 2 * 9 * 512
	size1200K = 80 * 2 * 15 * 512
)

// highDensity is the 5.25-inch drive of 1.2 MB.
var highDensity = sim.Values{
	"cylinders": {Int: 80}, "tpi": {Int: 96}, "rpm": {Int: 360}, "data_rate": {Int: 500},
}

// A rig is a drive with both its sides: the controller's cable and the host's door.
type rig struct {
	*simtest.Bench
	t     *testing.T
	cable floppy.Cable
	door  sim.Drive
}

func newRig(t *testing.T, values sim.Values) *rig {
	var cable floppy.Cable
	controller := linktest.Tap(t, "cable", &cable)
	b := simtest.New(t, simtest.Setup{
		Kind: floppydrive.Kind, Values: values, Others: []sim.PartSpec{controller},
	})
	return &rig{b, t, cable, sim.Devices[sim.Drive](b.Machine)[0].Device}
}

func diskette(size int) sim.Medium {
	return sim.Medium{Name: "disks/work.img", Data: make([]byte, size)}
}

func (r *rig) tryInsert(medium sim.Medium) (err error) {
	r.Do(func() { err = r.door.Insert(medium) })
	return err
}

func (r *rig) insert(medium sim.Medium) *rig {
	r.t.Helper()
	if err := r.tryInsert(medium); err != nil {
		r.t.Fatal(err)
	}
	return r
}

// step moves the head inward, or outward for a negative count.
func (r *rig) step(count int) {
	for range max(count, -count) {
		r.Do(func() { r.cable.Step(count > 0) })
	}
}

func (r *rig) wantPin(when, pin string, level uint64) {
	r.t.Helper()
	want(r.t, pin+" "+when, r.Get(pin), level)
}

func want[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
