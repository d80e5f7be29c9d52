package teledisk

// A symbol is a literal byte, or the length of a match with earlier output.
const (
	shortestMatch = 3
	longestMatch  = 60
	symbols       = literals + longestMatch - shortestMatch + 1
)

// distanceCodes holds how many codes of each length there are for the top six bits of a match's
// distance. They are given out in order, shortest first.
var distanceCodes = [...]int{3: 1, 4: 3, 5: 8, 6: 12, 7: 24, 8: 16}

// ExpandLZH expands the compression of Teledisk 2, which is LZSS with an adaptive Huffman code.
func ExpandLZH(in []byte, limit int) (out []byte) {
	bits := &bitReader{data: in}
	code := newTree()
	for len(out) < limit {
		symbol := code.read(bits)
		var distance int
		if symbol >= literals {
			distance = readDistance(bits)
		}
		switch {
		case bits.pastEnd():
			return out
		case symbol < literals:
			out = append(out, byte(symbol))
		default:
			out = appendMatch(out, distance, symbol-literals+shortestMatch)
		}
	}
	return out
}

// appendMatch copies earlier output, before the start of which there are spaces.
func appendMatch(out []byte, distance, length int) []byte {
	for range length {
		if distance > len(out) {
			out = append(out, ' ')
		} else {
			out = append(out, out[len(out)-distance])
		}
	}
	return out
}

func readDistance(bits *bitReader) int {
	const plainBits = 6
	value, rest := 0, 0
	for _, count := range distanceCodes[1:] {
		rest = rest<<1 | bits.next()
		if rest < count {
			break
		}
		value += count
		rest -= count
	}
	value += rest
	for range plainBits {
		value = value<<1 | bits.next()
	}
	return value + 1
}

// bitReader reads the high bit of each byte first. Past the end it gives zeros.
type bitReader struct {
	data []byte
	read int
}

func (r *bitReader) next() int {
	at := r.read
	r.read++
	if r.pastEnd() {
		return 0
	}
	return int(r.data[at/8] >> (7 - at%8) & 1)
}

func (r *bitReader) pastEnd() bool { return r.read > 8*len(r.data) }
