package floppy

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"wirewrap/internal/format/crc16"
	"wirewrap/internal/format/teledisk"
)

// The file's header.
const (
	td0Magic           = "TD\x00"
	td0CompressedMagic = "td\x00"

	td0VersionAt  = 4
	td0RateAt     = 5
	td0SteppingAt = 7
	td0CRCAt      = 10
	td0Header     = 12

	td0FirstLZH   = 20   // the version, in tenths
	td0FM         = 0x80 // in the rate, or in a track's side
	td0HasComment = 0x80 // in the stepping
	td0LastTrack  = 0xFF // in place of a track's count of sectors
)

// A sector's flags.
const (
	td0BadData = 0x02
	td0Deleted = 0x04
	td0Skipped = 0x10 // DOS was not using the sector, so its data was left out
	td0NoData  = 0x20
	td0NoID    = 0x40
)

// The encodings of a sector's data.
const (
	td0Plain = iota
	td0Pairs
	td0Runs
)

const (
	// td0MaxExpanded is more than the records of a 2.88 MB diskette take.
	td0MaxExpanded = 4 << 20
	td0MaxSizeCode = 7
	// formatFiller is what DOS's FORMAT leaves in a sector.
	formatFiller = 0xF6
)

var td0Rates = [8]int{
	DoubleDensity, DoubleDensity360, HighDensity, HighDensity,
	ExtraDensity, ExtraDensity, ExtraDensity, ExtraDensity,
}

func td0CRC(data []byte) uint16 { return crc16.Custom(0xA097, 0, data) }

func decodeTD0(data []byte) (*Disk, error) {
	d := &Disk{Format: TD0}
	if err := d.readTD0(data); err != nil {
		return nil, fmt.Errorf("this Teledisk file of %d bytes %w", len(data), err)
	}
	return d, nil
}

func (d *Disk) readTD0(data []byte) error {
	in := &cursor{rest: data}
	header := in.take(td0Header)
	if in.short || td0CRC(header[:td0CRCAt]) != le.Uint16(header[td0CRCAt:]) {
		return fmt.Errorf("has no sound header: %w", in.blame(errCRC))
	}
	if bytes.HasPrefix(header, []byte(td0CompressedMagic)) {
		expand := teledisk.ExpandLZH
		if header[td0VersionAt] < td0FirstLZH {
			expand = teledisk.ExpandLZW
		}
		in.rest = expand(in.rest, td0MaxExpanded)
		if len(in.rest) >= td0MaxExpanded {
			return fmt.Errorf("expands past the limit of %d bytes", td0MaxExpanded)
		}
	}
	if header[td0SteppingAt]&td0HasComment != 0 {
		const crcSize, dateSize = 2, 6
		in.take(crcSize)
		in.take(in.word() + dateSize)
	}
	for tracks := 0; len(in.rest) == 0 || in.rest[0] != td0LastTrack; tracks++ {
		err := in.blame(d.readTD0Track(in, header[td0RateAt]))
		if errors.Is(err, errShort) {
			err = fmt.Errorf("%w, or is one of a set of files, which is not supported", err)
		}
		if err != nil {
			return fmt.Errorf("has only %d sound tracks: %w", tracks, err)
		}
	}
	return nil
}

func (d *Disk) readTD0Track(in *cursor, rate byte) error {
	h := in.take(4)
	count, cylinder, side := int(h[0]), int(h[1]), h[2]
	head := int(side & 1)
	if byte(td0CRC(h[:3])) != h[3] {
		return errCRC
	}
	t := Track{FM: (side|rate)&td0FM != 0, Rate: td0Rates[int(rate)%len(td0Rates)]}
	for range count {
		s, hasID, err := readTD0Sector(in)
		if err != nil {
			return fmt.Errorf("in sector %d of %s, %w", s.R, trackName(cylinder, head), err)
		}
		// Teledisk sometimes goes round a track twice.
		again := slices.ContainsFunc(t.Sectors, func(seen Sector) bool {
			return seen.ID == s.ID && reflect.DeepEqual(seen, s)
		})
		if hasID && !again {
			t.Sectors = append(t.Sectors, s)
		}
	}
	return d.addTrack(cylinder, head, t)
}

func readTD0Sector(in *cursor) (s Sector, hasID bool, err error) {
	h := in.take(6)
	flags, crc := h[4], h[5]
	s = Sector{
		ID:      ID{h[0], h[1], h[2], h[3]},
		Deleted: flags&td0Deleted != 0,
		BadData: flags&td0BadData != 0,
	}
	switch {
	case flags&td0NoData != 0, s.N > td0MaxSizeCode:
	case flags&td0Skipped != 0:
		s.Data = bytes.Repeat([]byte{formatFiller}, Size(s.N))
	default:
		s.Data, err = expandTD0Sector(&cursor{rest: in.take(in.word())}, 128<<s.N)
		if err == nil && byte(td0CRC(s.Data)) != crc {
			err = errCRC
		}
		s.Data = s.Data[:min(len(s.Data), MaxSector)]
	}
	return s, flags&td0NoID == 0, err
}

func expandTD0Sector(in *cursor, size int) (data []byte, err error) {
	encoding := in.byte()
	for len(data) < size && !in.short {
		switch encoding {
		case td0Plain:
			data = bytes.Clone(in.take(size))
		case td0Pairs:
			count := in.word()
			data = append(data, bytes.Repeat(in.take(2), count)...)
		case td0Runs:
			pairs, count := int(in.byte()), int(in.byte())
			if pairs == 0 {
				data = append(data, in.take(count)...)
			} else {
				data = append(data, bytes.Repeat(in.take(2*pairs), count)...)
			}
		default:
			return nil, fmt.Errorf("the encoding %d is unknown, so it is probably damaged", encoding)
		}
	}
	if in.short || len(data) != size {
		return nil, fmt.Errorf("the data does not make %d bytes, so it is probably damaged", size)
	}
	return data, nil
}
