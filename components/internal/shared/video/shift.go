package video

import "wirewrap/runtime/sim"

// CheckFont refuses a font attribute that is not 256 characters of a height.
func CheckFont(values sim.Values, attribute string, height int) error {
	if font := values[attribute]; len(font.Data) != 256*height {
		return sim.Blame(attribute, "%q has %d bytes, but a font of 256 characters, %d bytes each, has %d",
			font.Text, len(font.Data), height, 256*height)
	}
	return nil
}

// Tabulate works out the dots for each byte of packed pixels, highest first. A pixel
// has depth bits and is width dots wide; a byte may give no more than eight dots.
func Tabulate(table *[256]Octet, colours *[16]Octet, depth, width int) {
	var nibbles [16]Octet
	for nibble := range nibbles {
		for i := range 4 / depth {
			pixel := nibble >> (4 - depth*(i+1)) & (1<<depth - 1)
			nibbles[nibble] |= colours[pixel] & (1<<(8*width) - 1) << (8 * width * i)
		}
	}
	var shifted [16]Octet
	for nibble, dots := range nibbles {
		shifted[nibble] = dots << (8 * width * 4 / depth)
	}
	for high, first := range nibbles {
		row := (*[16]Octet)(table[high*16:])
		for low := range row {
			row[low] = first | shifted[low]
		}
	}
}

// The loops below take several characters a turn and index rather than reslice:
// bounds checks would otherwise cost as much as the dots.

// Shift draws eight dots for each byte of data.
func Shift(dots, data []byte, table *[256]Octet) {
	i := 0
	for ; i+8 <= len(data); i += 8 {
		in, out := (*[8]byte)(data[i:i+8]), (*[64]byte)(dots[8*i:8*i+64])
		table[in[0]].Put(out[:])
		table[in[1]].Put(out[8:])
		table[in[2]].Put(out[16:])
		table[in[3]].Put(out[24:])
		table[in[4]].Put(out[32:])
		table[in[5]].Put(out[40:])
		table[in[6]].Put(out[48:])
		table[in[7]].Put(out[56:])
	}
	for ; i < len(data); i++ {
		table[data[i]].Put(dots[8*i:])
	}
}

// ShiftHalves draws four dots for each byte of data, whose length is even.
func ShiftHalves(dots, data []byte, table *[256]Octet) {
	i := 0
	for ; i+8 <= len(data); i += 8 {
		in, out := (*[8]byte)(data[i:i+8]), (*[32]byte)(dots[4*i:4*i+32])
		(table[in[0]] | table[in[1]]<<32).Put(out[:])
		(table[in[2]] | table[in[3]]<<32).Put(out[8:])
		(table[in[4]] | table[in[5]]<<32).Put(out[16:])
		(table[in[6]] | table[in[7]]<<32).Put(out[24:])
	}
	for ; i < len(data); i += 2 {
		(table[data[i]] | table[data[i+1]]<<32).Put(dots[4*i:])
	}
}

// ShiftPlanes draws eight dots for each pair of bytes in data. The second byte indexes the tables
// one and zero. Each bit of the first byte chooses which of the two gives its dot.
func ShiftPlanes(dots, data []byte, one, zero *[256]Octet) {
	i := 0
	for ; i+8 <= len(data); i += 8 {
		in, out := (*[8]byte)(data[i:i+8]), (*[32]byte)(dots[4*i:4*i+32])
		Expand(in[0], one[in[1]], zero[in[1]]).Put(out[:])
		Expand(in[2], one[in[3]], zero[in[3]]).Put(out[8:])
		Expand(in[4], one[in[5]], zero[in[5]]).Put(out[16:])
		Expand(in[6], one[in[7]], zero[in[7]]).Put(out[24:])
	}
	for ; i < len(data); i += 2 {
		Expand(data[i], one[data[i+1]], zero[data[i+1]]).Put(dots[4*i:])
	}
}

// ShiftText draws one row of dots for each pair of code and attribute in data, eight to a
// character. foreground and background are indexed by the attribute.
func ShiftText(dots, data []byte, font *[256 * 8]byte, row int, foreground, background *[256]Octet) {
	i, rows := 0, (*[255*8 + 1]byte)(font[row&7:])
	for ; i+8 <= len(data); i += 8 {
		in, out := (*[8]byte)(data[i:i+8]), (*[32]byte)(dots[4*i:4*i+32])
		Expand(rows[int(in[0])*8], foreground[in[1]], background[in[1]]).Put(out[:])
		Expand(rows[int(in[2])*8], foreground[in[3]], background[in[3]]).Put(out[8:])
		Expand(rows[int(in[4])*8], foreground[in[5]], background[in[5]]).Put(out[16:])
		Expand(rows[int(in[6])*8], foreground[in[7]], background[in[7]]).Put(out[24:])
	}
	for ; i < len(data); i += 2 {
		Expand(rows[int(data[i])*8], foreground[data[i+1]], background[data[i+1]]).Put(dots[4*i:])
	}
}

// ShiftWideText draws text as ShiftText does, but doubles each dot, giving sixteen to a
// character.
func ShiftWideText(dots, data []byte, font *[256 * 8]byte, row int, foreground, background *[256]Octet) {
	rows := (*[255*8 + 1]byte)(font[row&7:])
	i := 0
	for ; i+8 <= len(data); i += 8 {
		in, out := (*[8]byte)(data[i:i+8]), (*[64]byte)(dots[8*i:8*i+64])
		PutWide(out[:], rows[int(in[0])*8], foreground[in[1]], background[in[1]])
		PutWide(out[16:], rows[int(in[2])*8], foreground[in[3]], background[in[3]])
		PutWide(out[32:], rows[int(in[4])*8], foreground[in[5]], background[in[5]])
		PutWide(out[48:], rows[int(in[6])*8], foreground[in[7]], background[in[7]])
	}
	for ; i+2 <= len(data); i += 2 {
		PutWide(dots[8*i:], rows[int(data[i])*8], foreground[data[i+1]], background[data[i+1]])
	}
}
