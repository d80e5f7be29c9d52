package rom

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"strings"

	"wirewrap/internal/format/archive"
	"wirewrap/internal/lazy"
	"wirewrap/internal/textfile"
)

const recordExtensions = ".hex .ihx .ihex .s19 .s28 .s37 .srec .mot"

var (
	namedAsRecords = archive.Named(recordExtensions)

	comment = lazy.Regexp(`^(;|#|//)`)
	// firstRecord matches text whose first line, after any comments, starts as a record does.
	firstRecord = lazy.Regexp(`^(\s*(;|#|//).*\n)*\s*(:[[:xdigit:]]{10}|S[0-9][[:xdigit:]]{8})`)
	plainText   = lazy.Regexp(`^[[:print:]\s]+$`)
)

// IsRecords reports whether a file is text that is, or by its name should be, Intel HEX or
// S-records.
func IsRecords(name string, data []byte) bool {
	// Most files are told by their first character, which spares every start the patterns.
	first, _, err := textfile.Decode(data[:min(len(data), 4)])
	if err != nil || len(first) > 0 && first[0] > '~' {
		return false
	}
	const enough = 4 << 10
	text, _, err := textfile.Decode(unpadded(data[:min(len(data), enough)]))
	return err == nil && (firstRecord().Match(text) || namedAsRecords(name, 0) && plainText().Match(text))
}

// unpadded leaves out what follows CP/M's end-of-file mark, in the file's last block.
func unpadded(data []byte) []byte {
	for _, lineEnd := range []string{"\n", "\r"} {
		if at := bytes.Index(data, []byte(lineEnd+"\x1a")); at >= 0 {
			return data[:at]
		}
	}
	return data
}

// A recordReader follows the records of one of the two formats.
type recordReader struct {
	pieces []piece
	line   int
	ended  bool

	intel     bool  // the file has Intel records
	base      int64 // from Intel's last address record
	segmented bool  // offsets wrap round at 64 KB
	count     int64 // of S-records with data
}

func readRecords(data []byte) ([]piece, error) {
	text, _, err := textfile.Decode(unpadded(data))
	if err != nil {
		return nil, fmt.Errorf("it starts as Intel HEX or S-records, but %w", err)
	}
	var r recordReader
	for line := range strings.Lines(string(text)) {
		r.line++
		if err := r.read(strings.Trim(line, " \t\n\x1a")); err != nil {
			return nil, fmt.Errorf("line %d: %w", r.line, err)
		}
	}
	if r.intel && !r.ended {
		return nil, errors.New("this Intel HEX file has no end record, so it was probably cut short")
	}
	return r.pieces, nil
}

func (r *recordReader) read(line string) error {
	switch {
	case line == "" || comment().MatchString(line):
		return nil
	case line[0] == ':':
		r.intel = true
		return r.readIntel(line[1:])
	case len(line) > 2 && line[0] == 'S':
		return r.readMotorola(line[1], line[2:])
	}
	return fmt.Errorf("%.20q is neither an Intel HEX record nor an S-record", line)
}

// decode returns a record's bytes without the checksum. Its first byte is its length less
// uncounted, and all its bytes add up to sum.
func decode(digits string, uncounted int, sum byte) ([]byte, error) {
	record, err := hex.DecodeString(digits)
	switch {
	case err != nil || len(record) == 0:
		return nil, errors.New("the record is not pairs of hexadecimal digits")
	case len(record) != int(record[0])+uncounted:
		const format = "the record has %d bytes, but its count says %d"
		return nil, fmt.Errorf(format, len(record), int(record[0])+uncounted)
	}
	record, given := record[:len(record)-1], record[len(record)-1]
	for _, b := range record {
		sum -= b
	}
	if given != sum {
		return nil, fmt.Errorf("the checksum is %02Xh, but the record's bytes give %02Xh", given, sum)
	}
	return record, nil
}

func bigEndian(field []byte) (value int64) {
	for _, b := range field {
		value = value<<8 | int64(b)
	}
	return value
}

func (r *recordReader) add(address int64, data []byte) {
	if len(data) > 0 {
		// More data after an end record is a second file, joined to the first.
		r.ended = false
		r.pieces = append(r.pieces, piece{address, data, r.line})
	}
}

// The types of Intel record.
const (
	intelData = iota
	intelEnd
	intelSegment
	intelStartSegment
	intelLinear
	intelStartLinear
)

func (r *recordReader) readIntel(digits string) error {
	const uncounted, segmentSize = 5, 1 << 16
	record, err := decode(digits, uncounted, 0)
	if err != nil {
		return err
	}
	offset, kind, data := bigEndian(record[1:3]), record[3], record[4:]
	switch {
	case kind == intelEnd:
		r.ended, r.base, r.segmented = true, 0, false
	case kind == intelData && len(data) == 0:
		// CP/M's assembler ends a file so.
		r.ended = true
	case kind == intelData && r.segmented && offset+int64(len(data)) > segmentSize:
		r.add(r.base+offset, data[:segmentSize-offset])
		r.add(r.base, data[segmentSize-offset:])
	case kind == intelData:
		r.add(r.base+offset, data)
	case kind == intelSegment && len(data) == 2:
		r.base, r.segmented = bigEndian(data)<<4, true
	case kind == intelLinear && len(data) == 2:
		r.base, r.segmented = bigEndian(data)<<16, false
	case kind != intelStartSegment && kind != intelStartLinear:
		return fmt.Errorf("there is no Intel HEX record of type %02X with %d bytes", kind, len(data))
	}
	return nil
}

// addressBytes holds the width of the address in each type of S-record.
var addressBytes = map[byte]int{'0': 2, '1': 2, '2': 3, '3': 4, '5': 2, '6': 3, '7': 4, '8': 3, '9': 2}

func (r *recordReader) readMotorola(kind byte, digits string) error {
	record, err := decode(digits, 1, 0xFF)
	if err != nil {
		return err
	}
	width, known := addressBytes[kind]
	if !known || len(record) < 1+width {
		return fmt.Errorf("there is no S-record of type %q with %d bytes", kind, len(record))
	}
	address := bigEndian(record[1 : 1+width])
	switch kind {
	case '0':
		r.count = 0
	case '1', '2', '3':
		r.add(address, record[1+width:])
		r.count++
	case '5', '6':
		if address != r.count {
			return fmt.Errorf("it counts %d records of data, but %d came before it", address, r.count)
		}
	}
	return nil
}
