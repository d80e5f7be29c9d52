package teledisk

import "encoding/binary"

const (
	literals = 256
	lzwCodes = 1 << 12
)

// ExpandLZW expands the compression of Teledisk 1. It comes in blocks of 12-bit codes, each with
// a dictionary of its own and led by its length in half bytes.
func ExpandLZW(in []byte, limit int) (out []byte) {
	for len(in) >= 2 && len(out) < limit {
		nibbles := int(binary.LittleEndian.Uint16(in))
		in = in[2:]
		block := in[:min((nibbles+1)/2, len(in))]
		in = in[len(block):]
		var ok bool
		out, ok = expandBlock(out, block, limit)
		if !ok {
			break
		}
	}
	return out
}

// expandBlock appends to out, and reports whether every code had a meaning.
func expandBlock(out, block []byte, limit int) (_ []byte, ok bool) {
	// Each code defines a phrase: what it gave, and the first byte that the next one gives. So
	// the dictionary need only say where each code's output starts.
	var starts []int
	for bit := 0; bit/8+2 <= len(block) && len(out) < limit; bit += 12 {
		code := int(binary.LittleEndian.Uint16(block[bit/8:])>>(bit%8)) % lzwCodes
		starts = append(starts, len(out))
		phrase := code - literals
		switch {
		case code < literals:
			out = append(out, byte(code))
		case phrase+1 >= len(starts):
			return out, false
		default:
			for at := starts[phrase]; at <= starts[phrase+1]; at++ {
				out = append(out, out[at])
			}
		}
	}
	return out, true
}
