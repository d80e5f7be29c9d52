package floppy

import (
	"encoding/json"
	"errors"
)

// Limits on any disk.
const (
	MaxCylinders = 100
	MaxSizeCode  = 6
	MaxSector    = 128 << MaxSizeCode
	// maxTrackData is well above a real track's, as copy protection overlaps sectors.
	maxTrackData = 64 << 10
)

// Data rates, in kbit/s of MFM. FM carries half as much at the same setting.
const (
	DoubleDensity    = 250
	DoubleDensity360 = 300 // the same diskette, turning at 360 rpm
	HighDensity      = 500
	ExtraDensity     = 1000
)

// ID is a sector's address: cylinder, head, record and size code.
type ID struct {
	C byte `json:"c"`
	H byte `json:"h"`
	R byte `json:"r"`
	N byte `json:"n"`
}

// Size returns the bytes in a sector of size code n.
func Size(n byte) int { return 128 << min(n, MaxSizeCode) }

// Sector is an ID field and the data field after it.
type Sector struct {
	ID
	Data    []byte `json:"data,omitempty"` // empty if the data field is missing
	Deleted bool   `json:"deleted,omitempty"`
	BadData bool   `json:"bad_data,omitempty"` // the data field's CRC is wrong
	BadID   bool   `json:"bad_id,omitempty"`   // the ID field's CRC is wrong
}

// Track is one side of one cylinder. The zero Track is unformatted.
type Track struct {
	FM      bool     `json:"fm,omitempty"`
	Rate    int      `json:"rate,omitempty"`
	Gap     int      `json:"gap,omitempty"`     // bytes between sectors; 0 if the image does not say
	Sectors []Sector `json:"sectors,omitempty"` // in order from the index hole
}

// Format is a kind of image file.
type Format string

// The formats.
const (
	Flat Format = "flat"
	IMD  Format = "imd"
	D88  Format = "d88"
	TD0  Format = "td0"
	PSI  Format = "psi"
	DSK  Format = "dsk"
)

// Disk is a diskette. It also keeps what is needed to write its image file again.
type Disk struct {
	Cylinders [][2]Track `json:"cylinders"`
	Protected bool       `json:"protected,omitempty"` // the image itself says so

	Format   Format   `json:"format"`
	Geometry Geometry `json:"geometry"`         // of a flat image
	Header   []byte   `json:"header,omitempty"` // ImageDisk's comment, or D88's label and type
	Extra    []byte   `json:"extra,omitempty"`  // a flat image's padding, or a D88 file's further disks
}

// Track returns a track, or nil if the disk ends before it.
func (d *Disk) Track(cylinder, head int) *Track {
	if cylinder < 0 || cylinder >= len(d.Cylinders) {
		return nil
	}
	return &d.Cylinders[cylinder][head&1]
}

// Reach returns a track, after adding unformatted cylinders if the disk ends before it.
func (d *Disk) Reach(cylinder, head int) *Track {
	for len(d.Cylinders) <= cylinder {
		d.Cylinders = append(d.Cylinders, [2]Track{})
	}
	return d.Track(cylinder, head)
}

// Extent returns how many cylinders and heads are formatted, and the highest data rate.
func (d *Disk) Extent() (cylinders, heads, rate int) {
	for c, sides := range d.Cylinders {
		for h, t := range sides {
			if len(t.Sectors) > 0 {
				cylinders = c + 1
				heads = max(heads, h+1)
				rate = max(rate, t.Rate)
			}
		}
	}
	return cylinders, heads, rate
}

// UnmarshalJSON replaces the whole disk. By default JSON would be merged into the present one.
func (d *Disk) UnmarshalJSON(text []byte) error {
	type fields Disk
	var saved fields
	if err := json.Unmarshal(text, &saved); err != nil {
		return err
	}
	if len(saved.Cylinders) > MaxCylinders {
		return errors.New("the saved diskette has too many cylinders")
	}
	*d = Disk(saved)
	return nil
}
