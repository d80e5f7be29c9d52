package fixeddisk

import (
	"cmp"
	"fmt"

	"wirewrap/internal/format/filetype"
)

var (
	largest  = Geometry{MaxCylinders, MaxHeads, MaxSectors}
	tooLarge = fmt.Sprintf("the largest that a drive takes is %s, of %d bytes", largest, largest.Bytes())
)

// usualShapes holds the heads and sectors to try on an image that has no partition table.
var usualShapes = []Geometry{
	{Heads: 4, Sectors: 17},
	{Heads: 5, Sectors: 17},
	{Heads: 6, Sectors: 17},
	{Heads: 8, Sectors: 17},
	{Heads: 16, Sectors: 63},
	{Heads: 4, Sectors: 32},
	{Heads: 16, Sectors: 32},
}

// Fit checks the image against a drive's geometry, or finds its own if the drive has no cylinders.
func (m *Image) Fit(drive Geometry) (Geometry, error) {
	g, err := m.geometry()
	cause := m.likelyCause()
	switch {
	case drive.Cylinders > 0 && m.fills(drive):
		return drive, nil
	case drive.Cylinders > 0:
		if err == nil {
			cause = fmt.Sprintf("it seems to be for a drive of %s", g)
		}
		err = fmt.Errorf("a drive of %s has %d", drive, drive.Bytes())
	case err == nil:
		return g, nil
	}
	subject := "this file"
	if m.vhd != nil {
		subject = "the disk in this VHD file"
	}
	return g, m.source.Explain(fmt.Errorf("%s has %d bytes, but %w; %s", subject, m.Size, err, cause))
}

// fills reports whether the image is of a drive's size. The makers of a VHD round its size up to
// a whole cylinder of their own geometry.
func (m *Image) fills(drive Geometry) bool {
	spare := m.Size - drive.Bytes()
	if m.vhd == nil {
		return spare == 0
	}
	return spare == 0 || spare > 0 && spare < m.vhd.geometry.Heads*m.vhd.geometry.Sectors*SectorSize
}

// geometry goes by where the partitions end, since the guest's software does; failing that, by
// a VHD's footer or by the size.
func (m *Image) geometry() (Geometry, error) {
	for _, p := range m.Partitions() {
		g := p.lastAddress
		if !g.Valid() || int64(g.Total()) != p.First+p.Sectors {
			continue
		}
		if g.Bytes() > m.Size {
			return g, fmt.Errorf("its partition table needs %d", g.Bytes())
		}
		g.Cylinders = m.Size / SectorSize / g.Heads / g.Sectors
		if m.vhd != nil {
			g.Cylinders = min(g.Cylinders, MaxCylinders)
		}
		if g.Valid() {
			return g, nil
		}
	}
	if m.vhd != nil && m.vhd.geometry.Valid() && m.vhd.geometry.Bytes() <= m.Size {
		return m.vhd.geometry, nil
	}
	for _, g := range usualShapes {
		g.Cylinders = m.Size / SectorSize / g.Heads / g.Sectors
		if g.Valid() && g.Bytes() == m.Size {
			return g, nil
		}
	}
	const format = "a fixed-disk image has a partition table that ends on a cylinder, " +
		"or from 1 to %d whole cylinders"
	return Geometry{}, fmt.Errorf(format, MaxCylinders)
}

// likelyCause says why an image may fit no geometry.
func (m *Image) likelyCause() string {
	if m.Size > largest.Bytes() {
		return tooLarge
	}
	partitions := m.Partitions()
	for _, p := range partitions {
		switch {
		case (p.First+p.Sectors)*SectorSize > int64(m.Size):
			return "it may have been cut short"
		case p.lastAddress.Heads > MaxHeads:
			const format = "it was partitioned for %d heads, and a drive has at most %d"
			return fmt.Sprintf(format, p.lastAddress.Heads, MaxHeads)
		}
	}
	cause := "it may have been cut short"
	switch {
	case len(partitions) > 0:
		cause = "it was partitioned for another geometry"
	case m.Size <= largestDiskette && m.Size%(10<<10) == 0:
		cause = "it may be a diskette image"
	case m.Size%SectorSize == 0:
		cause = "it may be a blank of another size, and `wirewrap disk --size` makes one that fits"
	}
	if m.vhd != nil {
		return cause
	}
	return cmp.Or(filetype.Explain(m.source.Data), cause)
}
