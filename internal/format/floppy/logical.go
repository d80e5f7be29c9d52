package floppy

import (
	"fmt"
	"io"
	"slices"
)

// logical reads a disk in DOS's order.
type logical struct {
	disk                   *Disk
	heads, sectors, stride int
}

// Logical returns the disk's sectors as one run of bytes, in the order of cylinder, side and
// sector from 1, for a file system that uses so many sides and sectors a track.
func (d *Disk) Logical(heads, sectors int) io.ReaderAt {
	l := logical{disk: d, heads: min(max(heads, 1), 2), sectors: max(sectors, 1), stride: 1}
	if d.SingleStepped() {
		l.stride = 2
	}
	return l
}

func (l logical) ReadAt(buffer []byte, at int64) (n int, err error) {
	first, err := l.sector(0)
	if err != nil {
		return 0, err
	}
	size := int64(len(first))
	for n < len(buffer) {
		data, err := l.sector(int(at / size))
		if err != nil {
			return n, err
		}
		if len(data) != len(first) {
			return n, fmt.Errorf("a sector has %d bytes, but the first has %d", len(data), size)
		}
		copied := copy(buffer[n:], data[at%size:])
		n += copied
		at += int64(copied)
	}
	return n, nil
}

func (l logical) sector(number int) ([]byte, error) {
	track, record := number/l.sectors, number%l.sectors+1
	cylinder, head := track/l.heads, track%l.heads
	var sectors []Sector
	if t := l.disk.Track(cylinder*l.stride, head); t != nil {
		sectors = t.Sectors
	}
	i := slices.IndexFunc(sectors, func(s Sector) bool { return int(s.R) == record && !s.BadID })
	switch {
	case i < 0 || len(sectors[i].Data) == 0:
		return nil, fmt.Errorf("%s has no sector %d", trackName(cylinder, head), record)
	case sectors[i].BadData:
		return nil, fmt.Errorf("sector %d of %s has a CRC error", record, trackName(cylinder, head))
	}
	return sectors[i].Data, nil
}
