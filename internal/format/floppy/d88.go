package floppy

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
)

// The file's header.
const (
	d88ProtectAt = 0x1A
	d88TypeAt    = 0x1B
	d88SizeAt    = 0x1C
	d88TableAt   = 0x20
	d88Tracks    = 164
	d88Header    = d88TableAt + 4*d88Tracks
	d88OldHeader = d88TableAt + 4*160

	d88Type2DD = 0x10
	d88Type2HD = 0x20
	d88Type1D  = 0x30
	d88Type1DD = 0x40
)

// A sector's header.
const (
	d88SectorHeader = 16
	d88CountAt      = 4
	d88DensityAt    = 6
	d88DeletedAt    = 7
	d88StatusAt     = 8
	d88LengthAt     = 14

	d88FM      = 0x40
	d88Deleted = 0x10
	d88BadID   = 0xA0
	d88BadData = 0xB0
	d88NoData  = 0xF0
)

var le = binary.LittleEndian

// looksLikeD88 checks the sizes in the header, because the format has no signature.
func looksLikeD88(data []byte) bool {
	if len(data) < d88Header {
		return false
	}
	first := le.Uint32(data[d88TableAt:])
	size := int(le.Uint32(data[d88SizeAt:]))
	return size == len(data) && (first == d88Header || first == d88OldHeader)
}

// d88Place returns the track that an entry of the table stands for.
func d88Place(diskType byte, entry int) (cylinder, head int) {
	if diskType == d88Type1D || diskType == d88Type1DD {
		return entry, 0
	}
	return entry / 2, entry % 2
}

func decodeD88(data []byte) (*Disk, error) {
	if len(data) < d88Header {
		const format = "this file has %d bytes, but a D88 header alone has %d; it was probably cut short"
		return nil, fmt.Errorf(format, len(data), d88Header)
	}
	size := int64(le.Uint32(data[d88SizeAt:]))
	if size < d88OldHeader || size > int64(len(data)) {
		const format = "this file has %d bytes, but its D88 header says %d; " +
			"it was cut short, or is another format under the wrong name"
		return nil, fmt.Errorf(format, len(data), size)
	}
	d := &Disk{
		Format:    D88,
		Header:    bytes.Clone(data[:d88SizeAt]),
		Extra:     bytes.Clone(data[size:]),
		Protected: data[d88ProtectAt] != 0,
	}
	rate := DoubleDensity
	if data[d88TypeAt] == d88Type2HD {
		rate = HighDensity
	}
	// The table ends where the first track begins.
	end := min(d88Header, size)
	for entry := 0; int64(d88TableAt+4*entry+4) <= end; entry++ {
		at := int64(le.Uint32(data[d88TableAt+4*entry:]))
		if at == 0 || at == size {
			continue
		}
		c, h := d88Place(data[d88TypeAt], entry)
		err := errors.New("it lies outside the disk, so the file is probably damaged")
		if at >= d88OldHeader && at < size && c < MaxCylinders {
			err = d.Reach(c, h).readD88(&cursor{rest: data[at:size]}, rate)
		}
		if err != nil {
			const format = "this D88 file of %d bytes should have %s at byte %d: %w"
			return nil, fmt.Errorf(format, len(data), trackName(c, h), at, err)
		}
		end = min(end, at)
	}
	return d, nil
}

func (t *Track) readD88(in *cursor, rate int) error {
	t.Rate = rate
	// Each sector's header gives the number of sectors on the track. The first one is believed.
	count, total := 1, 0
	for len(t.Sectors) < count {
		h := in.take(d88SectorHeader)
		if len(t.Sectors) == 0 {
			count = int(le.Uint16(h[d88CountAt:]))
			t.FM = h[d88DensityAt]&d88FM != 0
		}
		s := Sector{
			ID:      ID{h[0], h[1], h[2], h[3]},
			Deleted: h[d88DeletedAt] != 0,
			BadID:   h[d88StatusAt] == d88BadID,
			BadData: h[d88StatusAt] == d88BadData,
		}
		data := in.take(int(le.Uint16(h[d88LengthAt:])))
		total += len(data)
		switch {
		case in.short:
			return errShort
		case count == 0:
			return nil
		case count > maxSectors || total > maxTrackData:
			return errors.New("it holds more than a track can, so the file is probably damaged")
		case h[d88StatusAt] != d88NoData:
			s.Data = bytes.Clone(data)
		}
		t.Sectors = append(t.Sectors, s)
	}
	return nil
}

func (d *Disk) encodeD88() ([]byte, error) {
	out := make([]byte, d88Header)
	header, extra := d.keptBytes(D88)
	cylinders, heads, rate := d.Extent()
	copy(out[:d88SizeAt], header)
	_, secondHead := d88Place(out[d88TypeAt], 1)
	switch {
	case rate >= HighDensity:
		out[d88TypeAt] = d88Type2HD
	case header != nil && heads <= secondHead+1 && out[d88TypeAt] != d88Type2HD:
		// The original file's type still fits.
	case cylinders > 45:
		out[d88TypeAt] = d88Type2DD
	default:
		out[d88TypeAt] = 0
	}
	if last, _ := d88Place(out[d88TypeAt], d88Tracks-1); cylinders > last+1 {
		return nil, fmt.Errorf("a D88 file cannot hold %d cylinders", cylinders)
	}
	for entry := range d88Tracks {
		if t := d.Track(d88Place(out[d88TypeAt], entry)); t != nil && len(t.Sectors) > 0 {
			le.PutUint32(out[d88TableAt+4*entry:], uint32(len(out)))
			out = t.appendD88(out)
		}
	}
	le.PutUint32(out[d88SizeAt:], uint32(len(out)))
	return append(out, extra...), nil
}

func (t *Track) appendD88(out []byte) []byte {
	for _, s := range t.Sectors {
		h := [d88SectorHeader]byte{s.C, s.H, s.R, s.N}
		le.PutUint16(h[d88CountAt:], uint16(len(t.Sectors)))
		le.PutUint16(h[d88LengthAt:], uint16(len(s.Data)))
		if t.FM {
			h[d88DensityAt] = d88FM
		}
		if s.Deleted {
			h[d88DeletedAt], h[d88StatusAt] = d88Deleted, d88Deleted
		}
		switch {
		case s.BadID:
			h[d88StatusAt] = d88BadID
		case len(s.Data) == 0:
			h[d88StatusAt] = d88NoData
		case s.BadData:
			h[d88StatusAt] = d88BadData
		}
		out = append(append(out, h[:]...), s.Data...)
	}
	return out
}
