package floppy

import (
	"errors"
	"fmt"
	"slices"
)

// maxSectors is how many sectors a track may have.
const maxSectors = 255

var errCRC = errors.New("a checksum is wrong, so it is probably damaged")

func trackName(cylinder, head int) string { return fmt.Sprintf("cylinder %d side %d", cylinder, head) }

func checkPlace(cylinder, head int) error {
	if cylinder >= MaxCylinders || head > 1 {
		const format = "%s lies past the limit of %d cylinders and 2 sides"
		return fmt.Errorf(format, trackName(cylinder, head), MaxCylinders)
	}
	return nil
}

func (t *Track) dataBytes() (total int) {
	for _, s := range t.Sectors {
		total += len(s.Data)
	}
	return total
}

func (t *Track) checkRoom(cylinder, head int) error {
	if len(t.Sectors) > maxSectors || t.dataBytes() > maxTrackData {
		const format = "%s holds more than the limit of %d sectors or %d bytes"
		return fmt.Errorf(format, trackName(cylinder, head), maxSectors, maxTrackData)
	}
	return nil
}

// addTrack stores a track that has been read from a file, if it is within the limits.
func (d *Disk) addTrack(cylinder, head int, t Track) error {
	if err := checkPlace(cylinder, head); err != nil {
		return err
	}
	place := d.Reach(cylinder, head)
	if place.Rate != 0 || len(place.Sectors) > 0 {
		return fmt.Errorf("%s comes twice, so it is probably damaged", trackName(cylinder, head))
	}
	*place = t
	return t.checkRoom(cylinder, head)
}

// guessRates gives the tracks whose file states no rate the lowest one at which the disk's
// middling track fits. The fullest is no guide, as copy protection overlaps sectors.
func (d *Disk) guessRates() {
	var unstated []*Track
	var sizes []int
	for c := range d.Cylinders {
		for h := range d.Cylinders[c] {
			if t := d.Track(c, h); t.Rate == 0 && len(t.Sectors) > 0 {
				unstated = append(unstated, t)
				sizes = append(sizes, t.mfmBytes())
			}
		}
	}
	slices.Sort(sizes)
	for _, t := range unstated {
		// At 300 rpm, each kbit/s puts 25 bytes on a track.
		t.Rate = DoubleDensity
		for t.Rate < ExtraDensity && sizes[len(sizes)/2] > 25*t.Rate {
			t.Rate *= 2
		}
	}
}

// mfmBytes returns the room that a track's data takes, in bytes of MFM.
func (t *Track) mfmBytes() int {
	if t.FM {
		return 2 * t.dataBytes()
	}
	return t.dataBytes()
}

// SingleStepped reports whether this is a 48 tpi diskette that was imaged at every step of a
// 96 tpi drive. Its tracks then lie at the even cylinders, with IDs of half that number. The odd
// ones hold nothing, or what the head picked up of a neighbour.
func (d *Disk) SingleStepped() bool {
	halved, others := 0, 0
	for c := 2; c < len(d.Cylinders); c++ {
		for _, t := range d.Cylinders[c] {
			switch {
			case len(t.Sectors) == 0:
			case c%2 == 0 && int(t.Sectors[0].C) == c/2:
				halved++
			case c%2 == 0, int(t.Sectors[0].C) == c:
				others++
			}
		}
	}
	return halved > 1 && halved > others
}
