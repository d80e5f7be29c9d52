package floppydrive_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"wirewrap/components/internal/floppydrive"
	"wirewrap/internal/format/floppy"
	"wirewrap/runtime/sim"
)

func TestATrackReadsOnlyNearTheRateAtWhichItPasses(t *testing.T) {
	for _, c := range []struct {
		drive            sim.Values
		size             int
		slowest, fastest int // the controller's rates that are within a tenth of themselves
	}{
		{nil, size360K, 228, 277},
		{highDensity, size360K, 273, 333},
		{highDensity, size1200K, 455, 555},
	} {
		r := newRig(t, c.drive)
		want(t, "a track of no diskette", r.cable.Track(0, c.slowest, false), nil)
		r.insert(diskette(c.size))
		for rate := 200; rate < 600; rate++ {
			want(t, fmt.Sprintf("%d bytes at %d kbit/s", c.size, rate),
				r.cable.Track(0, rate, false) != nil, rate >= c.slowest && rate <= c.fastest)
		}
		want(t, "a track read as FM", r.cable.Track(0, c.slowest, true), nil)
	}
}

func TestWhichTrackLiesUnderTheSecondHeadAfterFiveSteps(t *testing.T) {
	for name, c := range map[string]struct {
		drive          sim.Values
		size, rate     int
		cylinder, head byte
	}{
		"the drive's own format":  {nil, size360K, 250, 5, 1},
		"a drive with one head":   {sim.Values{"heads": {Int: 1}}, size360K, 250, 5, 0},
		"wide tracks at 96 tpi":   {highDensity, size360K, 300, 2, 1},
		"narrow tracks at 96 tpi": {highDensity, size720K, 300, 5, 1},
	} {
		r := newRig(t, c.drive).insert(diskette(c.size))
		r.step(5)
		id := r.cable.Track(1, c.rate, false).Sectors[0].ID
		want(t, name, id, floppy.ID{C: c.cylinder, H: c.head, R: 1, N: 2})
		want(t, name+" is two-sided", r.cable.TwoSided(), c.head == 1)
	}
}

func TestOnlyATurningUnprotectedDisketteIsWritten(t *testing.T) {
	data := bytes.Repeat([]byte{7}, 512)
	for _, c := range []struct {
		motor             uint64
		readOnly, written bool
	}{{1, false, true}, {0, false, false}, {1, true, false}} {
		medium, expected := diskette(size360K), make([]byte, size360K)
		medium.ReadOnly = c.readOnly
		r := newRig(t, nil).insert(medium)
		r.Set("motor", c.motor)
		r.step(2)
		r.cable.WriteSector(1, 8, data, false)
		r.cable.WriteSector(1, 9, data, false) // There is no such sector.
		var revision int64
		if c.written {
			copy(expected[((2*2+1)*9+8)*512:], data)
			revision = 1
		} else {
			r.cable.FormatTrack(0, floppy.Track{})
		}
		got, ok, err := r.door.Image()
		if !ok || err != nil || !bytes.Equal(got.Data, expected) || r.door.Revision() != revision {
			t.Errorf("%+v: the image is wrong at revision %d (%v)", c, r.door.Revision(), err)
		}
		want(t, "the name", got.Name, "work.img")
		want(t, "read-only", got.ReadOnly, c.readOnly)
	}
}

func oneSector(rate int) floppy.Track {
	return floppy.Track{Rate: rate, Sectors: []floppy.Sector{
		{ID: floppy.ID{R: 77, N: 2}, Data: make([]byte, 512), BadData: true},
	}}
}

func TestFormattingRecordsTheNearestStandardRate(t *testing.T) {
	for _, c := range []struct{ drive, controller, recorded int }{
		{250, 238, 250}, {250, 275, 250}, {250, 276, 0},
		{1000, 375, 250}, {1000, 376, 500}, {1000, 750, 500}, {1000, 751, 1000},
	} {
		r := newRig(t, sim.Values{"data_rate": {Int: int64(c.drive)}}).insert(diskette(size360K))
		r.Set("motor", 1)
		r.cable.FormatTrack(0, oneSector(c.controller))
		track := r.cable.Track(0, max(c.recorded, 250), false)
		if track == nil || track.Rate != c.recorded || r.door.Revision() != 1 {
			t.Errorf("%+v left %+v", c, track)
		}
	}
}

func TestWhatAFlatImageCannotHoldIsOfferedAsImageDisk(t *testing.T) {
	r := newRig(t, nil).insert(diskette(size360K))
	r.Set("motor", 1)
	r.cable.FormatTrack(0, oneSector(250))
	r.cable.WriteSector(0, 0, make([]byte, 512), true)
	medium, ok, err := r.door.Image()
	if !ok || err == nil || medium.Name != "work.imd" {
		t.Fatalf("got %q, %v, %v", medium.Name, ok, err)
	}
	sector := newRig(t, nil).insert(medium).cable.Track(0, 250, false).Sectors[0]
	if sector.R != 77 || !sector.Deleted || sector.BadData {
		t.Errorf("the sector came back as %+v", sector)
	}
}

func TestARefusedImageLeavesTheDriveAsItWas(t *testing.T) {
	r := newRig(t, nil).insert(diskette(size360K))
	for size, text := range map[int]string{
		size720K: "needs an 80-track drive", size1200K: "needs a drive of higher density", 1000: "1000 bytes",
	} {
		err := r.tryInsert(diskette(size))
		if err == nil || !strings.Contains(err.Error(), text) {
			t.Errorf("got %v, want %q", err, text)
		}
	}
	medium, _, _ := r.door.Image()
	want(t, "the size of what it holds", len(medium.Data), size360K)
	r.Do(r.door.Eject)
	_, ok, _ := r.door.Image()
	want(t, "a diskette after ejecting", ok, false)
}

func TestAttributesAreCheckedAtLoad(t *testing.T) {
	for text, values := range map[string]sim.Values{
		"sector_size: 384 is not a power of two": {"sector_size": {Int: 384}},
		"image: big.img: ":                       {"image": {Text: "big.img", Data: make([]byte, size720K)}},
	} {
		_, _, err := floppydrive.Kind.Configure(values)
		if err == nil || !strings.Contains(err.Error(), text) {
			t.Errorf("got %v, want %q", err, text)
		}
	}
}

func TestADisketteFromPowerOnIsSavedWithTheHeadsPlace(t *testing.T) {
	r := newRig(t, sim.Values{"image": {Text: "boot.img", Data: make([]byte, size360K)}})
	r.Set("motor", 1)
	r.step(3)
	twin := r.Twin()
	twin.Run(500 * ms)
	want(t, "ready", twin.Get("ready"), 1)
	want(t, "the cylinder", twin.Get("cylinder"), 3)
}

func TestASingleSteppedImageActsAsItsDiskette(t *testing.T) {
	var disk floppy.Disk
	for _, sides := range floppy.PC[3].Blank(0).Cylinders {
		disk.Cylinders = append(disk.Cylinders, sides, [2]floppy.Track{})
	}
	data, _ := disk.Encode(floppy.IMD)
	for _, c := range []struct {
		drive       sim.Values
		steps, rate int
	}{{nil, 39, 250}, {highDensity, 78, 300}} {
		r := newRig(t, c.drive).insert(sim.Medium{Data: data})
		r.Set("motor", 1)
		r.step(c.steps)
		want(t, "the cylinder in the ID", r.cable.Track(0, c.rate, false).Sectors[0].C, 39)
		r.cable.WriteSector(0, 0, bytes.Repeat([]byte{7}, 512), false)
		medium, _, _ := r.door.Image()
		written, _ := floppy.Decode("", medium.Data, floppy.Geometry{})
		want(t, "the byte written", written.Track(78, 0).Sectors[0].Data[0], 7)
	}
}
