package floppydrive

import (
	"fmt"
	"path/filepath"
	"strings"

	"wirewrap/internal/format/archive"
	"wirewrap/internal/format/floppy"
	"wirewrap/runtime/sim"
)

// accept reads an image, and refuses one that this model of drive could not use.
func (m model) accept(name string, data []byte) (*floppy.Disk, error) {
	disk, err := floppy.Decode(name, data, m.flat)
	if err != nil {
		return nil, err
	}
	cylinders, rate := recorded(disk)
	switch {
	case rate > max(m.rate, floppy.DoubleDensity360):
		const format = "this image of %d bytes is recorded at %d kbit/s, " +
			"but the drive reads no more than %d; it needs a drive of higher density"
		return nil, fmt.Errorf(format, len(data), rate, m.rate)
	case cylinders > wideTrackCylinders && m.cylinders <= wideTrackCylinders:
		const format = "this image of %d bytes has %d cylinders, but the drive has %d; " +
			"it needs an 80-track drive"
		return nil, fmt.Errorf(format, len(data), cylinders, m.cylinders)
	}
	return disk, nil
}

// recorded returns the cylinders and the data rate of the diskette that an image was made from.
func recorded(disk *floppy.Disk) (cylinders, rate int) {
	cylinders, _, rate = disk.Extent()
	if disk.SingleStepped() {
		cylinders = (cylinders + 1) / 2
	}
	return cylinders, rate
}

func (d *drive) load(medium sim.Medium) error {
	disk, err := d.accept(medium.Name, medium.Data)
	if err != nil {
		return err
	}
	cylinders, _, rate := disk.Extent()
	d.s.Disk = disk
	d.s.Name = filepath.Base(medium.Name)
	d.s.ReadOnly = medium.ReadOnly
	is48TPI := cylinders > 0 && cylinders <= wideTrackCylinders && rate < floppy.HighDensity
	singleStepped := disk.SingleStepped()
	d.s.WideTracks = d.tpi == 96 && is48TPI && !singleStepped
	d.s.HalfTracks = d.tpi != 96 && singleStepped
	d.s.Changed, d.s.Turning = true, false
	return nil
}

// door is the host's side of the drive.
type door struct{ d *drive }

func (o door) Insert(medium sim.Medium) error {
	if err := o.d.load(medium); err != nil {
		return err
	}
	o.d.update()
	return nil
}

func (o door) Eject() {
	o.d.s.Disk = nil
	o.d.s.Name = ""
	o.d.s.Changed = true
	o.d.update()
}

func (o door) Revision() int64 { return o.d.s.Revision }

// Unwritable names what a file is, if the drive takes it but could not write it back.
func (o door) Unwritable(file sim.Medium) string {
	if format, ok := floppy.Unwritable(file.Data); ok {
		return "a " + format + " file"
	}
	return archive.Describe(file.Data)
}

// Image encodes the diskette in its original format. If that cannot hold it, Image returns the
// reason, together with an image in a format that can.
func (o door) Image() (sim.Medium, bool, error) {
	s := &o.d.s
	if s.Disk == nil {
		return sim.Medium{}, false, nil
	}
	data, formatErr := s.Disk.Encode(s.Disk.Format)
	if formatErr == nil {
		return sim.Medium{Name: s.Name, Data: data, ReadOnly: s.ReadOnly}, true, nil
	}
	stem := strings.TrimSuffix(s.Name, filepath.Ext(s.Name))
	for _, format := range []floppy.Format{floppy.IMD, floppy.D88} {
		if data, err := s.Disk.Encode(format); err == nil {
			name := stem + "." + string(format)
			return sim.Medium{Name: name, Data: data, ReadOnly: s.ReadOnly}, true, formatErr
		}
	}
	return sim.Medium{}, true, formatErr
}
