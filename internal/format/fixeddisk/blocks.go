package fixeddisk

import "bytes"

const (
	tableEntry  = 4
	unallocated = 0xFFFFFFFF
)

// Blocks locates the sectors of a dynamic VHD. A table gives the place of each block that has
// been written, and a block starts with a bitmap of the sectors that have.
type Blocks struct {
	TableAt int `json:"table_at"`
	Size    int `json:"size"` // of a block's data; 0 for any other kind of image
}

func (b Blocks) valid() bool {
	return b.Size >= SectorSize && b.Size <= maxBlock && b.Size&(b.Size-1) == 0
}

func (b Blocks) bitmapSize() int { return wholeSectors((b.Size/SectorSize + 7) / 8) }

func wholeSectors(size int) int { return (size + SectorSize - 1) / SectorSize * SectorSize }

func (b Blocks) entryAt(sector int) int { return b.TableAt + sector/(b.Size/SectorSize)*tableEntry }

// place is where a sector and its bit in the bitmap lie in the file.
type place struct {
	dataAt, bitmapAt int
	bit              byte
}

func (b Blocks) find(f *File, sector int) (p place, allocated bool) {
	var entry [tableEntry]byte
	f.read(entry[:], b.entryAt(sector))
	first := be.Uint32(entry[:])
	start, index := int(first)*SectorSize, sector%(b.Size/SectorSize)
	return place{
		dataAt:   start + b.bitmapSize() + index*SectorSize,
		bitmapAt: start + index/8,
		bit:      0x80 >> (index % 8),
	}, first != unallocated
}

func (b Blocks) read(f *File, sector int, buffer []byte) {
	clear(buffer)
	p, allocated := b.find(f, sector)
	if !allocated {
		return
	}
	var bits [1]byte
	f.read(bits[:], p.bitmapAt)
	if bits[0]&p.bit != 0 {
		f.read(buffer, p.dataAt)
	}
}

func (b Blocks) write(f *File, sector int, data []byte) {
	p, allocated := b.find(f, sector)
	if !allocated {
		if allZeros(data) {
			return
		}
		b.allocate(f, sector)
		p, _ = b.find(f, sector)
	}
	var bits [1]byte
	f.read(bits[:], p.bitmapAt)
	bits[0] |= p.bit
	f.write(bits[:], p.bitmapAt)
	f.write(data, p.dataAt)
}

// allocate puts an empty block where the footer was, and the footer after it.
func (b Blocks) allocate(f *File, sector int) {
	var footer [footerSize]byte
	end := f.size - footerSize
	f.read(footer[:], end)
	f.write(zeros[:footerSize], end)
	start := wholeSectors(end)
	f.grow(start + b.bitmapSize() + b.Size + footerSize)
	f.write(bytes.Repeat([]byte{0xFF}, b.bitmapSize()), start)
	f.write(footer[:], f.size-footerSize)
	f.write(be.AppendUint32(nil, uint32(start/SectorSize)), b.entryAt(sector))
}
