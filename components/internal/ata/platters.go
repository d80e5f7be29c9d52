package ata

import (
	"io"
	"path/filepath"

	"wirewrap/internal/format/archive"
	"wirewrap/internal/format/fixeddisk"
	"wirewrap/runtime/sim"
)

const sectorSize = fixeddisk.SectorSize

// accept reads an image, and checks it against the drive's geometry if that has one.
func accept(file sim.Medium, drive fixeddisk.Geometry) (*fixeddisk.Image, fixeddisk.Geometry, error) {
	image, err := fixeddisk.Open(file.Name, file.Data)
	if err != nil {
		return nil, drive, err
	}
	g, err := image.Fit(drive)
	return image, g, err
}

func (d *disk) Insert(medium sim.Medium) error {
	image, g, err := accept(medium, d.fixed)
	if err != nil {
		return err
	}
	d.Eject()
	s := &d.s
	s.Name = filepath.Base(image.Name())
	s.Disk = image.Disk
	s.ReadOnly = medium.ReadOnly
	s.Cylinders = g.Cylinders
	s.Heads = g.Heads
	s.Sectors = g.Sectors
	s.LogicalHeads, s.LogicalSectors = g.Heads, g.Sectors
	return nil
}

func (d *disk) Eject() {
	d.s = state{Revision: d.s.Revision, Control: d.s.Control}
	d.restart()
}

// Fixed tells the host that a guest does not expect this drive's medium to change.
func (d *disk) Fixed() {}

func (d *disk) loaded() bool { return d.s.File.Size() > 0 }

func (d *disk) Revision() int64 { return d.s.Revision }

func (d *disk) Image() (sim.Medium, bool, error) {
	medium, _, loaded := d.Stream()
	medium.Data = d.s.File.Bytes()
	return medium, loaded, nil
}

// Stream is like Image, but leaves the data where it is, since a copy would double the memory.
func (d *disk) Stream() (medium sim.Medium, data io.WriterTo, loaded bool) {
	return sim.Medium{Name: d.s.Name, ReadOnly: d.s.ReadOnly}, &d.s.File, d.loaded()
}

// Unwritable names what a file is, if the drive takes it but could not write it back.
func (d *disk) Unwritable(file sim.Medium) string { return archive.Describe(file.Data) }
