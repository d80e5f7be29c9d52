package floppy

import (
	"bytes"
	"errors"
	"fmt"
)

// The disk information block.
const (
	dskMagic         = "MV - CPC"
	dskExtendedMagic = "EXTENDED"

	dskCylindersAt = 0x30
	dskHeadsAt     = 0x31
	dskTrackSizeAt = 0x32 // in the standard format, where all tracks are alike
	dskTableAt     = 0x34 // in the extended one, with each track's size in blocks
	dskBlock       = 256
)

// A track information block, and an entry in its list of sectors.
const (
	dskTrackMagic = "Track-Info"
	dskRateAt     = 0x12
	dskModeAt     = 0x13
	dskSizeCodeAt = 0x14
	dskCountAt    = 0x15
	dskGapAt      = 0x16
	dskListAt     = 0x18
	dskFM         = 1

	dskST1At    = 4
	dskST2At    = 5
	dskLengthAt = 6
	dskEntry    = 8
)

// The bits of the µPD765's status registers that a file keeps.
const (
	st1DataError       = 0x20
	st2MissingDataMark = 0x01
	st2DataFieldError  = 0x20
	st2ControlMark     = 0x40
)

var dskRates = map[byte]int{1: DoubleDensity, 2: HighDensity, 3: ExtraDensity}

func decodeDSK(data []byte) (*Disk, error) {
	d := &Disk{Format: DSK}
	if err := d.readDSK(&cursor{rest: data}); err != nil {
		return nil, fmt.Errorf("this CPC DSK file of %d bytes %w", len(data), err)
	}
	d.guessRates()
	return d, nil
}

func (d *Disk) readDSK(in *cursor) error {
	header := in.take(dskBlock)
	extended := bytes.HasPrefix(header, []byte(dskExtendedMagic))
	cylinders, heads := int(header[dskCylindersAt]), int(header[dskHeadsAt])
	if cylinders < 1 || cylinders > MaxCylinders || heads < 1 || heads > 2 {
		err := fmt.Errorf("it says %d cylinders and %d sides, so it is probably damaged", cylinders, heads)
		return fmt.Errorf("has no sound header: %w", in.blame(err))
	}
	for i := range cylinders * heads {
		size := int(le.Uint16(header[dskTrackSizeAt:]))
		if extended {
			size = int(header[dskTableAt+i]) * dskBlock
		}
		if extended && size == 0 {
			continue
		}
		cylinder, head := i/heads, i%heads
		t, err := readDSKTrack(&cursor{rest: in.take(size)}, extended)
		if in.blame(err) == nil {
			err = d.addTrack(cylinder, head, t)
		}
		if in.blame(err) != nil {
			return fmt.Errorf("should have %s next: %w", trackName(cylinder, head), in.blame(err))
		}
	}
	return nil
}

func readDSKTrack(in *cursor, extended bool) (Track, error) {
	h := in.take(dskListAt)
	if !bytes.HasPrefix(h, []byte(dskTrackMagic)) {
		return Track{}, errors.New("no track starts there, so it is probably damaged")
	}
	t := Track{FM: h[dskModeAt] == dskFM, Rate: dskRates[h[dskRateAt]], Gap: int(h[dskGapAt])}
	list := in.take(int(h[dskCountAt]) * dskEntry)
	// The data starts at the next block.
	in.take(-(dskListAt + len(list)) & (dskBlock - 1))
	for ; len(list) > 0 && !in.short; list = list[dskEntry:] {
		length := int(le.Uint16(list[dskLengthAt:]))
		if !extended {
			// Of the largest sectors, the standard format keeps only as much as a track holds.
			length = min(Size(h[dskSizeCodeAt]), 0x1800)
		}
		t.Sectors = append(t.Sectors, dskSector(list, in.take(length)))
	}
	if in.short {
		return t, errors.New("its sectors overflow the track, so it is probably damaged")
	}
	return t, nil
}

func dskSector(entry, data []byte) Sector {
	st1, st2 := entry[dskST1At], entry[dskST2At]
	s := Sector{
		ID:      ID{entry[0], entry[1], entry[2], entry[3]},
		Deleted: st2&st2ControlMark != 0,
		BadData: st2&st2DataFieldError != 0,
		BadID:   st1&st1DataError != 0 && st2&st2DataFieldError == 0,
	}
	if st2&st2MissingDataMark == 0 {
		// What follows the sector's own bytes is its gap, or more readings of a weak sector.
		s.Data = bytes.Clone(data[:min(len(data), Size(s.N))])
	}
	return s
}
