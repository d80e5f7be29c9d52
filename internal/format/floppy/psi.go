package floppy

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
)

const psiMagic = "PSI "

// Encodings, in the file's header.
const (
	psiUnknown = iota
	psiFM
	psiMFM
)

// Flags of a SECT chunk.
const (
	psiFilled    = 1
	psiAlternate = 2 // another reading of the sector before it
	psiBad       = 4
)

// Flags of an IBMF or IBMM chunk.
const (
	psiBadID   = 1
	psiBadData = 2
	psiDeleted = 4
	psiNoData  = 8
)

// psiLeast holds how long each kind of chunk must be.
var psiLeast = map[string]int{psiMagic: 4, "SECT": 8, "IBMF": 6, "IBMM": 6}

var psiRates = map[byte]int{0: DoubleDensity, 1: HighDensity, 2: ExtraDensity}

var (
	be     = binary.BigEndian
	errGCR = errors.New("it is a Macintosh diskette, which these drives cannot read")
)

// psiCRC is CRC-32C's polynomial with the high bit first, which the standard library lacks.
func psiCRC(data []byte) (register uint32) {
	const polynomial = 0x1EDC6F41
	for _, b := range data {
		register ^= uint32(b) << 24
		for range 8 {
			register = register<<1 ^ register>>31*polynomial
		}
	}
	return register
}

// psiReader follows a file's chunks. Those after a SECT chunk add to its sector.
type psiReader struct {
	disk   *Disk
	usual  Track   // the encoding of a track that states none
	track  *Track  // the one that holds the sector
	sector *Sector // nil before the first, and for an alternate one
}

func decodePSI(data []byte) (*Disk, error) {
	r := psiReader{disk: &Disk{Format: PSI}}
	for at := 0; ; {
		id, body, err := psiChunk(data[at:])
		if err == nil {
			err = r.read(id, body)
		}
		if err != nil {
			const format = "this PCE PSI file of %d bytes cannot be read at byte %d: %w"
			return nil, fmt.Errorf(format, len(data), at, err)
		}
		if id == "END " {
			r.disk.guessRates()
			return r.disk, nil
		}
		at += psiFrame + len(body)
	}
}

// psiFrame is the bytes of a chunk's ID, size and CRC.
const psiFrame = 12

func psiChunk(data []byte) (id string, body []byte, err error) {
	const sizeAt, bodyAt = 4, 8
	if len(data) < psiFrame || int64(be.Uint32(data[sizeAt:])) > int64(len(data)-psiFrame) {
		return "", nil, errShort
	}
	end := bodyAt + int(be.Uint32(data[sizeAt:]))
	id, body = string(data[:sizeAt]), data[bodyAt:end]
	switch {
	case psiCRC(data[:end]) != be.Uint32(data[end:]):
		return "", nil, errCRC
	case len(body) < psiLeast[id]:
		return "", nil, fmt.Errorf("its %q chunk is too short, so it is probably damaged", id)
	}
	return id, body, nil
}

func (r *psiReader) read(id string, body []byte) error {
	switch {
	case id == psiMagic:
		return r.readHeader(body)
	case id == "SECT":
		return r.startSector(body)
	case id == "MACG":
		return errGCR
	case r.sector == nil:
	case id == "DATA" && r.sector.Data != nil:
		if len(body) != len(r.sector.Data) {
			const format = "sector %d should have %d bytes and has %d, so it is probably damaged"
			return fmt.Errorf(format, r.sector.R, len(r.sector.Data), len(body))
		}
		copy(r.sector.Data, body)
	case id == "IBMF", id == "IBMM":
		r.readID(body, id == "IBMF")
	}
	return nil
}

func (r *psiReader) readHeader(body []byte) error {
	version, encoding := be.Uint16(body), body[2]
	switch {
	case version != 0:
		return fmt.Errorf("version %d is not supported, so convert it to IMD first", version)
	case encoding > psiMFM:
		return errGCR
	case encoding != psiUnknown:
		r.usual = Track{FM: encoding == psiFM, Rate: psiRates[body[3]]}
	}
	return nil
}

func (r *psiReader) startSector(body []byte) error {
	cylinder, head := int(be.Uint16(body)), int(body[2])
	size, flags, filler := int(be.Uint16(body[4:])), body[6], body[7:8]
	r.sector = nil
	if flags&psiAlternate != 0 {
		return nil
	}
	if err := checkPlace(cylinder, head); err != nil {
		return err
	}
	r.track = r.disk.Reach(cylinder, head)
	if len(r.track.Sectors) == 0 {
		*r.track = r.usual
	}
	if flags&psiFilled == 0 {
		filler = []byte{0}
	}
	id := standardID(cylinder, head, int(body[3])-1, max(size, Size(0)))
	s := Sector{ID: id, Data: bytes.Repeat(filler, size), BadData: flags&psiBad != 0}
	r.track.Sectors = append(r.track.Sectors, s)
	r.sector = &r.track.Sectors[len(r.track.Sectors)-1]
	return r.track.checkRoom(cylinder, head)
}

func (r *psiReader) readID(body []byte, fm bool) {
	s, flags := r.sector, body[4]
	s.ID = ID{body[0], body[1], body[2], body[3]}
	s.BadID = flags&psiBadID != 0
	s.BadData = s.BadData || flags&psiBadData != 0
	s.Deleted = flags&psiDeleted != 0
	if flags&psiNoData != 0 {
		s.Data = nil
	}
	// A track has one encoding here, which is that of its first sector.
	if len(r.track.Sectors) == 1 {
		r.track.FM = fm
		r.track.Rate = cmp.Or(psiRates[body[5]], r.track.Rate)
	}
}
