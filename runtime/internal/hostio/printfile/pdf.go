package printfile

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"

	"golang.org/x/text/encoding/charmap"

	"wirewrap/internal/paper"
	"wirewrap/runtime/internal/hostio/printout"
)

// These are the numbers of a PDF file's first objects. Those of the pages follow.
const (
	catalogObject = 1 + iota
	infoObject
	fontObject
	pageListObject
	firstPageObject
)

// A page has three objects: itself, its contents and its picture.
const objectsPerPage = 3

// pdf is a PDF file that is being written. A library for the format would cost every run of the
// program more, in time to start and in memory, than these few objects are worth.
type pdf struct {
	file    bytes.Buffer
	offsets []int // of each object
}

// document returns a PDF of the pages' pictures, under invisible text that can be searched. The
// same pages give the same file.
func document(pages []printout.Page) []byte {
	var p pdf
	// The second line tells programs that the file is not text.
	p.file.WriteString("%PDF-1.4\n%\xFF\xFF\xFF\xFF\n")
	p.object("/Type /Catalog /Pages %d 0 R", pageListObject)
	p.object("/Producer (Wirewrap)")
	p.object("/Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding")
	var list []byte
	for i := range pages {
		list = fmt.Appendf(list, "%d 0 R ", firstPageObject+i*objectsPerPage)
	}
	p.object("/Type /Pages /Count %d /Kids [%s]", len(pages), list)
	for _, page := range pages {
		p.page(page)
	}
	p.finish()
	return p.file.Bytes()
}

// begin writes the start of the next object, and its dictionary.
func (p *pdf) begin(entries string) {
	p.offsets = append(p.offsets, p.file.Len())
	fmt.Fprintf(&p.file, "%d 0 obj\n<< %s >>\n", len(p.offsets), entries)
}

// object adds a dictionary.
func (p *pdf) object(format string, args ...any) {
	p.begin(fmt.Sprintf(format, args...))
	p.file.WriteString("endobj\n")
}

// stream adds an object whose data zlib has compressed.
func (p *pdf) stream(entries string, compressed []byte) {
	p.begin(fmt.Sprintf("%s /Filter /FlateDecode /Length %d", entries, len(compressed)))
	fmt.Fprintf(&p.file, "stream\n%s\nendstream\nendobj\n", compressed)
}

// finish adds the table of where each object starts.
func (p *pdf) finish() {
	start, size := p.file.Len(), len(p.offsets)+1
	fmt.Fprintf(&p.file, "xref\n0 %d\n0000000000 65535 f \n", size)
	for _, offset := range p.offsets {
		fmt.Fprintf(&p.file, "%010d 00000 n \n", offset)
	}
	const trailer = "trailer\n<< /Size %d /Root %d 0 R /Info %d 0 R >>\nstartxref\n%d\n%%%%EOF\n"
	fmt.Fprintf(&p.file, trailer, size, catalogObject, infoObject, start)
}

func points(d paper.Length) float64 { return float64(d) * 72 / float64(paper.Inch) }

func (p *pdf) page(page printout.Page) {
	const format = "/Type /Page /Parent %d 0 R /MediaBox [0 0 %.2f %.2f] /Contents %d 0 R " +
		"/Resources << /Font << /Courier %d 0 R >> /XObject << /Picture %d 0 R >> >>"
	self := len(p.offsets) + 1
	width, length := points(page.Size.Width), points(page.Size.Length)
	p.object(format, pageListObject, width, length, self+1, fontObject, self+2)
	p.stream("", compress(contents(page)))
	p.picture(page.Picture)
}

// contents returns the operators that draw a page.
func contents(page printout.Page) []byte {
	const (
		invisible    = 3
		courierWidth = 7.2 // points, in 12-point type
		baseline     = 8   // points below the top of a character's cell
	)
	top := points(page.Size.Length)
	text := fmt.Appendf(nil, "q %.2f 0 0 %.2f 0 0 cm /Picture Do Q\n", points(page.Size.Width), top)
	text = fmt.Appendf(text, "BT /Courier 12 Tf %d Tr\n", invisible)
	var width paper.Length
	for _, c := range page.Characters {
		code, known := charmap.Windows1252.EncodeRune(c.Rune)
		if !known || c.Rune == ' ' {
			continue
		}
		if c.Width != width {
			width = c.Width
			// Stretching one size of type, rather than changing size, keeps a line together for readers.
			text = fmt.Appendf(text, "%.1f Tz\n", 100*points(width)/courierWidth)
		}
		// In hexadecimal, no character can be taken for an operator.
		x, y := points(c.X), top-points(c.Y)-baseline
		text = fmt.Appendf(text, "1 0 0 1 %.2f %.2f Tm <%02X> Tj\n", x, y, code)
	}
	return append(text, "ET"...)
}

func compress(data []byte) []byte {
	var compressed bytes.Buffer
	// Writing to memory cannot fail.
	w := zlib.NewWriter(&compressed)
	_, _ = w.Write(data)
	_ = w.Close()
	return compressed.Bytes()
}

// picture adds a PNG file that has a palette. PDF can take its compressed rows as they are.
func (p *pdf) picture(png []byte) {
	const format = "/Type /XObject /Subtype /Image /Width %[1]d /Height %[2]d /BitsPerComponent %[3]d " +
		"/ColorSpace [/Indexed /DeviceRGB %[4]d <%[5]X>] " +
		"/DecodeParms << /Predictor 15 /Columns %[1]d /BitsPerComponent %[3]d >>"
	chunks := pngChunks(png)
	header, palette := chunks["IHDR"], chunks["PLTE"]
	width, height, depth := binary.BigEndian.Uint32(header), binary.BigEndian.Uint32(header[4:]), header[8]
	lastColor := len(palette)/3 - 1
	p.stream(fmt.Sprintf(format, width, height, depth, lastColor, palette), chunks["IDAT"])
}

// pngChunks returns the data of each type of chunk, joined, in a file that package png wrote.
func pngChunks(png []byte) map[string][]byte {
	const signatureSize, headSize, checksumSize = 8, 8, 4
	chunks := map[string][]byte{}
	for rest := png[signatureSize:]; len(rest) > 0; {
		end := headSize + binary.BigEndian.Uint32(rest)
		kind := string(rest[4:headSize])
		chunks[kind] = append(chunks[kind], rest[headSize:end]...)
		rest = rest[end+checksumSize:]
	}
	return chunks
}
