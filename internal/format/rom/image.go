package rom

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"wirewrap/internal/format/archive"
	"wirewrap/internal/format/filetype"
)

const (
	// MaxFile is the size of the largest file that is taken out of an archive.
	MaxFile = 64 << 20
	// Erased is what an EPROM holds where nothing has been written.
	Erased = 0xFF
	// MaxSparse is how far apart records may lie, in a ROM of no stated size, however few they are.
	MaxSparse = 64 << 10
)

var inArchive = archive.Want{
	Noun:   "ROM image",
	Limit:  MaxFile,
	Likely: archive.Named(".rom .bin .jrc " + recordExtensions),
}

// Image is what a file gives a memory.
type Image struct {
	Records bool // the file gives addresses, and need not cover all of them

	source archive.File
	pieces []piece // in order of address, with no overlap
}

type piece struct {
	address int64
	data    []byte
	line    int
}

func (p piece) end() int64 { return p.address + int64(len(p.data)) }

// Read decodes a file.
func Read(name string, data []byte) (*Image, error) {
	file, err := archive.Unpack(name, data, inArchive)
	if err != nil {
		return nil, err
	}
	if cause := filetype.Wrapper(file.Data); cause != "" {
		return nil, file.Explain(errors.New(cause))
	}
	if !IsRecords(file.Name, file.Data) {
		return &Image{source: file, pieces: []piece{{data: file.Data}}}, nil
	}
	pieces, err := readRecords(file.Data)
	if err == nil {
		pieces, err = putInOrder(pieces)
	}
	if err != nil {
		return nil, file.Explain(err)
	}
	return &Image{Records: true, source: file, pieces: pieces}, nil
}

// Expansion returns a bound on the memory that a file's contents take beyond its own size, unless
// a size is stated for them. It is more than limit if they would take more than that.
func Expansion(name string, data []byte, limit int) int {
	if !archive.Is(data) && !IsRecords(name, data) {
		return 0
	}
	return max(archive.Largest(data, limit), MaxSparse)
}

// putInOrder sorts records, and refuses two that give one address different values.
func putInOrder(pieces []piece) (ordered []piece, err error) {
	if len(pieces) == 0 {
		return nil, errors.New("its records hold no data")
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.address, b.address) })
	var furthest piece
	for _, p := range pieces {
		shared := max(min(furthest.end(), p.end())-p.address, 0)
		if shared > 0 && !bytes.HasPrefix(furthest.data[p.address-furthest.address:], p.data[:shared]) {
			const format = "lines %d and %d give different data from address %Xh"
			return nil, fmt.Errorf(format, furthest.line, p.line, p.address)
		}
		if p.end() > furthest.end() {
			furthest = p
			ordered = append(ordered, piece{p.address + shared, p.data[shared:], p.line})
		}
	}
	return ordered, nil
}

// Start returns the lowest address with data.
func (m *Image) Start() int64 { return m.pieces[0].address }

// End returns the address after the highest with data, which is the length of a raw file.
func (m *Image) End() int64 { return m.pieces[len(m.pieces)-1].end() }

// Dense reports whether the data from an address on is worth a memory of its whole span.
func (m *Image) Dense(from int64) bool {
	return m.End()-from <= max(int64(len(m.source.Data)), MaxSparse)
}

// Origin returns the address in the file of the first byte of a memory of some size. A chip does
// not see the address lines above its own, so that is the multiple of its size below the data.
// If the size is 0, for unknown, the data must start near 0 or on a round address.
func (m *Image) Origin(size int64) (int64, error) {
	const smallestEPROM, page = 2 << 10, 256
	start, end := m.Start(), m.End()
	switch {
	case size == 0 && start < smallestEPROM:
		return 0, nil
	case size == 0 && start%page == 0:
		return start, nil
	case size == 0:
		const format = "its data starts at %Xh, which does not tell where the ROM does; " +
			"give `size`, or that address as `offset`"
		return 0, fmt.Errorf(format, start)
	case end <= start-start%size+size:
		return start - start%size, nil
	case end-start <= size && start%page == 0:
		return start, nil
	}
	const format = "its data lies from %Xh to %Xh, which does not fit a memory of %d bytes"
	return 0, fmt.Errorf(format, start, end-1, size)
}

// CopyTo copies the data from an address on into a memory. It leaves the gaps as they are.
func (m *Image) CopyTo(memory []byte, from int64) {
	for _, p := range m.pieces {
		if first := max(p.address, from); first < min(p.end(), from+int64(len(memory))) {
			copy(memory[first-from:], p.data[first-p.address:])
		}
	}
}

// Bytes returns length bytes from an address, with the gaps erased. They may be the file's own.
func (m *Image) Bytes(from, length int64) []byte {
	if !m.Records && from+length <= m.End() {
		return m.source.Data[from : from+length]
	}
	memory := bytes.Repeat([]byte{Erased}, int(length))
	m.CopyTo(memory, from)
	return memory
}
