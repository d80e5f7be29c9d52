package floppy

import (
	"bytes"
	"fmt"
	"math/bits"
	"slices"

	"wirewrap/internal/format/filetype"
)

// Geometry describes a flat image: sectors numbered from 1, in the order of
// cylinder, side and sector.
type Geometry struct {
	Cylinders  int `json:"cylinders"`
	Heads      int `json:"heads"`
	Sectors    int `json:"sectors"`
	SectorSize int `json:"sector_size"`
	Rate       int `json:"rate"`
	// FMTracks is how many tracks at the start are FM, with 128-byte sectors. The file
	// pads those sectors to SectorSize unless Packed is set.
	FMTracks int  `json:"fm_tracks,omitempty"`
	Packed   bool `json:"packed,omitempty"`
}

const (
	fmSectorSize = 128
	// spareCylinders is how far past its nominal end a drive's own image may go.
	spareCylinders = 5
)

// PC lists the PC's formats by size. The last ones of each density have extra
// tracks or sectors, as some distribution disks did.
var PC = []Geometry{
	pc(40, 1, 8, DoubleDensity), // 160 KB
	pc(40, 1, 9, DoubleDensity), // 180 KB
	pc(40, 2, 8, DoubleDensity), // 320 KB
	pc(40, 2, 9, DoubleDensity), // 360 KB
	pc(41, 2, 9, DoubleDensity),
	pc(42, 2, 9, DoubleDensity),
	pc(40, 2, 10, DoubleDensity),
	pc(80, 2, 8, DoubleDensity), // 640 KB
	pc(80, 2, 9, DoubleDensity), // 720 KB
	pc(80, 2, 10, DoubleDensity),
	pc(80, 2, 15, HighDensity), // 1200 KB
	pc(80, 2, 18, HighDensity), // 1440 KB
	pc(80, 2, 21, HighDensity),
	pc(82, 2, 21, HighDensity),
	pc(80, 2, 36, ExtraDensity), // 2880 KB
}

func pc(cylinders, heads, sectors, rate int) Geometry {
	return Geometry{Cylinders: cylinders, Heads: heads, Sectors: sectors, SectorSize: 512, Rate: rate}
}

// Bytes returns the size of the file.
func (g Geometry) Bytes() int {
	tracks := g.Cylinders * g.Heads
	size := tracks * g.Sectors * g.SectorSize
	if g.Packed {
		size -= min(g.FMTracks, tracks) * g.Sectors * (g.SectorSize - fmSectorSize)
	}
	return size
}

// track returns a track's encoding, its sectors' size, and the padding after each.
func (g Geometry) track(cylinder, head int) (fm bool, size, padding int) {
	switch {
	case cylinder*g.Heads+head >= g.FMTracks:
		return false, g.SectorSize, 0
	case g.Packed:
		return true, fmSectorSize, 0
	}
	return true, fmSectorSize, g.SectorSize - fmSectorSize
}

func standardID(cylinder, head, index, size int) ID {
	sizeCode := bits.Len(uint(size)) - bits.Len(128)
	return ID{C: byte(cylinder), H: byte(head), R: byte(index + 1), N: byte(sizeCode)}
}

// Blank returns a formatted disk whose every byte is fill.
func (g Geometry) Blank(fill byte) *Disk { return g.split(bytes.Repeat([]byte{fill}, g.Bytes())) }

// split makes a disk whose sectors are slices of data, not copies.
func (g Geometry) split(data []byte) *Disk {
	d := &Disk{Format: Flat, Geometry: g}
	for c := range g.Cylinders {
		for h := range g.Heads {
			fm, size, padding := g.track(c, h)
			t := Track{FM: fm, Rate: g.Rate, Sectors: make([]Sector, g.Sectors)}
			for i := range t.Sectors {
				t.Sectors[i] = Sector{ID: standardID(c, h, i, size), Data: data[:size:size]}
				d.Extra = append(d.Extra, data[size:size+padding]...)
				data = data[size+padding:]
			}
			*d.Reach(c, h) = t
		}
	}
	return d
}

func decodeFlat(data []byte, own Geometry) (*Disk, error) {
	var known []Geometry
	for spare := range spareCylinders + 1 {
		g := own
		g.Cylinders += spare
		if g.Sectors <= 0 || g.Cylinders > MaxCylinders {
			break
		}
		packed := g
		packed.Packed = true
		known = append(known, g, packed)
	}
	for _, g := range append(known, PC...) {
		if g.Bytes() == len(data) {
			return g.split(bytes.Clone(data)), nil
		}
	}
	expected := "160, 180, 320, 360, 720, 1200, 1440 or 2880 KB"
	if own.Sectors > 0 {
		expected = fmt.Sprintf("%d bytes", own.Bytes())
	}
	const format = "this file has %d bytes, but a diskette image has %s, " +
		"or is an IMD, D88, TD0, PSI or DSK file; %s"
	return nil, fmt.Errorf(format, len(data), expected, wrongSizeCause(data, own))
}

func wrongSizeCause(data []byte, own Geometry) string {
	if cause := filetype.Explain(data); cause != "" {
		return cause
	}
	const bootSector, totalSectorsAt = 512, 0x13
	const eightInch = 77 * 26 * 128
	whole := own.Bytes()
	if whole == 0 && len(data) > bootSector {
		claimed := (int(data[totalSectorsAt]) | int(data[totalSectorsAt+1])<<8) * 512
		if slices.ContainsFunc(PC, func(g Geometry) bool { return g.Bytes() == claimed }) {
			whole = claimed
		}
	}
	switch {
	case len(data) == bootSector:
		return "it may be a bare boot sector, which `wirewrap disk --boot` puts on a disk"
	case len(data) < whole:
		return fmt.Sprintf("it seems to be an image of %d bytes that was cut short", whole)
	case whole > 0:
		return fmt.Sprintf("it seems to be an image of %d bytes with a header or trailer added", whole)
	case len(data) > PC[len(PC)-1].Bytes():
		return "it may be the image of a fixed disk"
	case len(data) == eightInch:
		return "it may be the image of an 8-inch diskette"
	}
	return "it may have been cut short, or be for another kind of drive"
}

// encodeFlat uses the disk's own geometry. If the guest has reformatted a whole PC disk, it uses
// whichever PC geometry now fits.
func (d *Disk) encodeFlat() ([]byte, error) {
	data, err := d.flatten(d.Geometry)
	if err == nil || d.Format == Flat && !slices.Contains(PC, d.Geometry) {
		return data, err
	}
	for _, g := range PC {
		if data, err := d.flatten(g); err == nil {
			return data, nil
		}
	}
	return nil, err
}

func (d *Disk) flatten(g Geometry) ([]byte, error) {
	if cylinders, heads, _ := d.Extent(); cylinders != g.Cylinders || heads != g.Heads {
		return nil, fmt.Errorf("a flat image of %d cylinders and %d sides cannot hold a disk of %d and %d",
			g.Cylinders, g.Heads, cylinders, heads)
	}
	var out []byte
	_, kept := d.keptBytes(Flat)
	for c := range g.Cylinders {
		for h := range g.Heads {
			t := d.Track(c, h)
			fm, size, padding := g.track(c, h)
			if t.FM != fm || len(t.Sectors) != g.Sectors || padding < 0 || padding > MaxSector {
				const format = "a flat image of %d sectors a track cannot hold %s as it is now formatted"
				return nil, fmt.Errorf(format, g.Sectors, trackName(c, h))
			}
			for i := range g.Sectors {
				id := standardID(c, h, i, size)
				at := slices.IndexFunc(t.Sectors, func(s Sector) bool {
					return s.ID == id && len(s.Data) == size && !s.Deleted && !s.BadData && !s.BadID
				})
				if at < 0 {
					const format = "a flat image cannot hold %s, where sector %d is missing, " +
						"resized or marked"
					return nil, fmt.Errorf(format, trackName(c, h), id.R)
				}
				pad := make([]byte, padding)
				kept = kept[copy(pad, kept):]
				out = append(out, t.Sectors[at].Data...)
				out = append(out, pad...)
			}
		}
	}
	return out, nil
}
