package floppy

import (
	"bytes"
	"fmt"
	"slices"
)

const (
	imdMagic      = "IMD "
	imdHeader     = "IMD 1.18: 01/01/1980 00:00:00\r\n"
	imdCommentEnd = 0x1A

	// Flags in a track's head byte.
	imdCylinderMap = 0x80
	imdHeadMap     = 0x40

	// Flags in a data record's type, less one. Type 0 is a missing data field.
	imdCompressed = 1
	imdDeleted    = 2
	imdBad        = 4
)

// imdRates holds the data rates of track modes 0 to 2, which are FM. Modes 3 to 5 repeat them in MFM.
var imdRates = []int{HighDensity, DoubleDensity360, DoubleDensity}

func decodeIMD(data []byte) (*Disk, error) {
	header, rest, ok := bytes.Cut(data, []byte{imdCommentEnd})
	if !ok {
		const format = "this ImageDisk file of %d bytes has no tracks after its comment: %w"
		return nil, fmt.Errorf(format, len(data), errShort)
	}
	d := &Disk{Format: IMD, Header: bytes.Clone(header)}
	in := &cursor{rest: rest}
	for len(in.rest) > 0 {
		at := len(data) - len(in.rest)
		if err := in.blame(d.readIMDTrack(in)); err != nil {
			const format = "this ImageDisk file of %d bytes should have a whole track at byte %d: %w"
			return nil, fmt.Errorf(format, len(data), at, err)
		}
	}
	return d, nil
}

func (d *Disk) readIMDTrack(in *cursor) error {
	h := in.take(5)
	mode := int(h[0])
	cylinder := int(h[1])
	flags := h[2]
	count := int(h[3])
	code := h[4]
	head := int(flags &^ (imdCylinderMap | imdHeadMap))
	switch {
	case mode >= 2*len(imdRates), cylinder >= MaxCylinders, head > 1,
		count > 0 && code > MaxSizeCode, count*Size(code) > maxTrackData:
		const format = "mode %d, %s and %d sectors of size code %d make no sense, " +
			"so it is probably damaged"
		return fmt.Errorf(format, mode, trackName(cylinder, head), count, code)
	case len(d.Reach(cylinder, head).Sectors) > 0:
		return fmt.Errorf("%s comes twice, so it is probably damaged", trackName(cylinder, head))
	}
	t := Track{
		FM:      mode < len(imdRates),
		Rate:    imdRates[mode%len(imdRates)],
		Sectors: make([]Sector, count),
	}
	for i, r := range in.take(count) {
		t.Sectors[i].ID = ID{byte(cylinder), byte(head), r, code}
	}
	for i := 0; i < count && flags&imdCylinderMap != 0; i++ {
		t.Sectors[i].C = in.byte()
	}
	for i := 0; i < count && flags&imdHeadMap != 0; i++ {
		t.Sectors[i].H = in.byte()
	}
	for i := range t.Sectors {
		s, kind := &t.Sectors[i], in.byte()
		if kind == 0 {
			continue
		}
		kind--
		if kind > imdCompressed|imdDeleted|imdBad {
			return fmt.Errorf("sector %d has the unknown type %d, so it is probably damaged",
				s.R, kind+1)
		}
		s.Deleted, s.BadData = kind&imdDeleted != 0, kind&imdBad != 0
		if kind&imdCompressed != 0 {
			s.Data = bytes.Repeat(in.take(1), Size(code))
		} else {
			s.Data = bytes.Clone(in.take(Size(code)))
		}
	}
	*d.Track(cylinder, head) = t
	return nil
}

func (d *Disk) encodeIMD() ([]byte, error) {
	header, _ := d.keptBytes(IMD)
	if header == nil {
		header = []byte(imdHeader)
	}
	out := append(bytes.Clone(header), imdCommentEnd)
	for c, sides := range d.Cylinders {
		for h, t := range sides {
			if len(t.Sectors) == 0 {
				continue
			}
			if !t.fitsIMD() {
				const format = "an ImageDisk file cannot hold the sector sizes or data rate of %s"
				return nil, fmt.Errorf(format, trackName(c, h))
			}
			out = t.appendIMD(out, byte(c), byte(h))
		}
	}
	return out, nil
}

// fitsIMD reports whether ImageDisk can hold a formatted track. It needs a standard rate, one
// size for all the sectors and no bad ID field.
func (t *Track) fitsIMD() bool {
	code := t.Sectors[0].N
	if code > MaxSizeCode || !slices.Contains(imdRates, t.Rate) {
		return false
	}
	return !slices.ContainsFunc(t.Sectors, func(s Sector) bool {
		return s.N != code || s.BadID || len(s.Data) != 0 && len(s.Data) != Size(code)
	})
}

func (t *Track) appendIMD(out []byte, cylinder, head byte) []byte {
	mode, flags := slices.Index(imdRates, t.Rate), head
	if !t.FM {
		mode += len(imdRates)
	}
	var numbers, cylinders, heads []byte
	for _, s := range t.Sectors {
		numbers = append(numbers, s.R)
		cylinders = append(cylinders, s.C)
		heads = append(heads, s.H)
	}
	if !allAre(cylinders, cylinder) {
		flags |= imdCylinderMap
		numbers = append(numbers, cylinders...)
	}
	if !allAre(heads, head) {
		flags |= imdHeadMap
		numbers = append(numbers, heads...)
	}
	out = append(out, byte(mode), cylinder, flags, byte(len(t.Sectors)), t.Sectors[0].N)
	out = append(out, numbers...)
	for _, s := range t.Sectors {
		if len(s.Data) == 0 {
			out = append(out, 0)
			continue
		}
		kind, data := byte(0), s.Data
		if allAre(data, data[0]) {
			kind, data = imdCompressed, data[:1]
		}
		if s.Deleted {
			kind |= imdDeleted
		}
		if s.BadData {
			kind |= imdBad
		}
		out = append(append(out, kind+1), data...)
	}
	return out
}

func allAre(data []byte, value byte) bool { return bytes.Count(data, []byte{value}) == len(data) }
