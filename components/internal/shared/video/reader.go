package video

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"wirewrap/runtime/sim"
)

// shape is a cell of eight by eight bits, the top row in the low byte.
type shape uint64

// Reader finds characters of eight by eight in a picture.
type Reader struct {
	charset *Charset
	rom     []byte
	bus     *sim.Bus
	tables  []int64

	guest []byte // the tables as they were when codes was made
	codes map[shape]byte
	ascii []glyph

	page         Page
	last         Frame // the picture that page was read from
	scale        int
	row, fetched []byte
	spare        [sim.PageSize]byte
}

type glyph struct {
	shape shape
	code  byte
}

// NewReader returns a reader that knows a font of eight bytes a character, bit 7 leftmost.
func NewReader(charset *Charset, font []byte) *Reader { return &Reader{charset: charset, rom: font} }

// ReaderAttributes are for a part's Kind, so that a board can name the guest's fonts.
var ReaderAttributes = []sim.Attribute{
	{Name: "glyph_bus", Type: sim.BusType, HostOnly: true, Doc: "The bus that holds `glyph_tables`."},
	{Name: "glyph_tables", Type: sim.IntsType, Doc: "Where the firmware keeps the shapes that it " +
		"draws in graphics modes: the address of codes 0 to 127, then of 128 to 255. Used only " +
		"to read the screen as text."},
}

// Configure adds the fonts that a part's ReaderAttributes name, and returns r.
func (r *Reader) Configure(ctx *sim.Context) *Reader {
	r.bus = ctx.Bus("glyph_bus")
	if r.bus != nil {
		tables := ctx.Values()["glyph_tables"].Ints
		r.tables = tables[:min(len(tables), 2)]
	}
	return r
}

// indexFonts builds the index from shapes to codes, if there is none or the guest's font has
// changed. It reports whether it did.
func (r *Reader) indexFonts() bool {
	const tableSize = 128 * 8
	guest := r.fetched[:0]
	for _, table := range r.tables {
		for done := 0; done < tableSize; {
			piece := Fetch(r.bus, uint32(table)+uint32(done), tableSize-done, &r.spare)
			guest = append(guest, piece...)
			done += len(piece)
		}
	}
	r.fetched = guest
	if r.codes != nil && bytes.Equal(guest, r.guest) {
		return false
	}
	r.guest = bytes.Clone(guest)
	r.codes = map[shape]byte{}
	r.ascii = nil
	// Where two codes look alike, printable ASCII wins.
	for _, printable := range []bool{true, false} {
		for _, font := range [][]byte{guest, r.rom} {
			for code := range min(len(font)/8, 256) {
				g := glyph{shape(binary.LittleEndian.Uint64(font[code*8:])), byte(code)}
				_, known := r.codes[g.shape]
				isPrintable := code >= ' ' && code <= '~'
				if known || isPrintable != printable {
					continue
				}
				r.codes[g.shape] = g.code
				if printable {
					r.ascii = append(r.ascii, g)
				}
			}
		}
	}
	return true
}

// Read returns the text in a picture that has no border and whose pixels are scale
// dots wide. A cell that resembles no character is a space.
func (r *Reader) Read(picture *Frame, scale int) []string {
	columns := picture.Width / (8 * scale)
	newFonts := r.indexFonts()
	resized := r.page.Resize(r.charset, picture.Height/8, columns)
	stale := newFonts || resized || scale != r.scale || picture.Width != r.last.Width
	r.last.Resize(picture.Width, r.page.Height()*8)
	r.scale = scale
	for row := range r.page.Height() {
		if !r.copyRow(picture, row*8) && !stale {
			continue
		}
		r.row = r.row[:0]
		for column := range columns {
			r.row = append(r.row, r.match(cellShape(picture, column*8*scale, row*8, scale)))
		}
		r.page.Set(row, r.row)
	}
	return r.page.Rows()
}

// copyRow copies the eight lines from top into r.last, and reports whether they have changed.
func (r *Reader) copyRow(picture *Frame, top int) (changed bool) {
	for y := top; y < top+8; y++ {
		if !bytes.Equal(r.last.Line(y), picture.Line(y)) {
			copy(r.last.Line(y), picture.Line(y))
			changed = true
		}
	}
	return changed
}

// cellShape returns which pixels of a cell differ from its bottom right one, which is background
// in nearly every character. A cell with three or more colours is part of a picture, and gives 0.
func cellShape(picture *Frame, x, y, scale int) (cell shape) {
	paper := picture.Line(y + 7)[x+7*scale]
	var colours uint16
	for row := range 8 {
		line := picture.Line(y + row)[x:]
		for pixel := range 8 {
			dot := line[pixel*scale]
			colours |= 1 << (dot & 15)
			if dot != paper {
				cell |= 0x80 >> pixel << (8 * row)
			}
		}
		if bits.OnesCount16(colours) > 2 {
			return 0
		}
	}
	return cell
}

func (r *Reader) match(cell shape) byte {
	if cell == 0 {
		return ' '
	}
	for _, s := range [...]shape{cell, ^cell} {
		if code, ok := r.codes[s]; ok {
			return code
		}
	}
	// Programs bring fonts of their own, so take the nearest if it is near.
	best, limit := byte(' '), min(bits.OnesCount64(uint64(cell))/4, 6)
	for _, g := range r.ascii {
		if distance := bits.OnesCount64(uint64(cell ^ g.shape)); distance <= limit {
			best, limit = g.code, distance-1
		}
	}
	return best
}
