package ata

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"

	"wirewrap/internal/format/filetype"
	"wirewrap/internal/format/fixeddisk"
	"wirewrap/runtime/sim"
)

const (
	sectorSize = fixeddisk.SectorSize
	// extentSize is the unit in which a saved state leaves out empty space.
	extentSize = 16 << 10
	maxImage   = 512 << 20
	// No fixed disk was as small as the largest diskette.
	largestDiskette = 2880 << 10
)

// platters is the disk's contents.
type platters []byte

type savedPlatters struct {
	Size    int            `json:"size"`
	Extents map[int][]byte `json:"extents"` // by offset
}

func (p platters) MarshalJSON() ([]byte, error) {
	saved := savedPlatters{len(p), map[int][]byte{}}
	for at := 0; at < len(p); at += extentSize {
		extent := p[at:min(at+extentSize, len(p))]
		if bytes.Count(extent, []byte{0}) != len(extent) {
			saved.Extents[at] = extent
		}
	}
	return json.Marshal(saved)
}

func (p *platters) UnmarshalJSON(text []byte) error {
	var saved savedPlatters
	if err := json.Unmarshal(text, &saved); err != nil {
		return err
	}
	if saved.Size < 0 || saved.Size > maxImage {
		return errors.New("the saved disk's size is out of range")
	}
	*p = make(platters, saved.Size)
	for at, extent := range saved.Extents {
		if at < 0 || at > saved.Size-len(extent) {
			return errors.New("saved data lies outside the disk")
		}
		copy((*p)[at:], extent)
	}
	return nil
}

// geometryOf checks an image against the drive's geometry, or finds its own if the drive has none.
func geometryOf(image []byte, fixed fixeddisk.Geometry) (fixeddisk.Geometry, error) {
	g, err := fixeddisk.Of(image)
	cause := "it may have been cut short"
	switch {
	case fixed.Cylinders > 0 && fixed.Bytes() == len(image):
		return fixed, nil
	case fixed.Cylinders > 0:
		if err == nil {
			cause = fmt.Sprintf("it seems to be for a drive of %s", g)
		}
		err = fmt.Errorf("a drive of %s has %d", fixed, fixed.Bytes())
	case err == nil:
		return g, nil
	}
	if g.Cylinders == 0 && len(image) <= largestDiskette && len(image)%(10<<10) == 0 {
		cause = "it may be a diskette image"
	}
	cause = cmp.Or(filetype.Explain(image), cause)
	return g, fmt.Errorf("this file has %d bytes, but %w; %s", len(image), err, cause)
}

func (d *disk) Insert(medium sim.Medium) error {
	g, err := geometryOf(medium.Data, d.fixed)
	if err != nil {
		return err
	}
	d.Eject()
	s := &d.s
	s.Name = filepath.Base(medium.Name)
	s.Data = bytes.Clone(medium.Data)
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

func (d *disk) Revision() int64 { return d.s.Revision }

func (d *disk) Image() (sim.Medium, bool, error) {
	medium := sim.Medium{Name: d.s.Name, Data: bytes.Clone(d.s.Data), ReadOnly: d.s.ReadOnly}
	return medium, len(d.s.Data) > 0, nil
}
