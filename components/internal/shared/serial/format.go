package serial

import (
	"fmt"
	"math/bits"
	"strings"

	"wirewrap/runtime/sim"
)

// Parity is the rule for the bit that follows the data.
type Parity int

// The rules, in the order of their letters: N, O, E, M, S.
const (
	None Parity = iota
	Odd
	Even
	Mark
	Space
)

// Format is the layout of one character.
type Format struct {
	DataBits   int
	Parity     Parity
	StopHalves int // 2, 3 or 4 half bits
}

// ParseFormat reads a format such as "8N1", "7E2" or "5N1.5".
func ParseFormat(text string) (Format, error) {
	if s := strings.ToUpper(text); len(s) >= 3 && s[0] >= '5' && s[0] <= '8' {
		parity := strings.IndexByte("NOEMS", s[1])
		halves := map[string]int{"1": 2, "1.5": 3, "2": 4}[s[2:]]
		if parity >= 0 && halves != 0 {
			return Format{int(s[0] - '0'), Parity(parity), halves}, nil
		}
	}
	return Format{}, fmt.Errorf(`%q is not a format such as "8N1": 5 to 8 data bits, parity N, O, E, M or S, and 1, 1.5 or 2 stop bits`, text)
}

// payloadBits counts the bits between the start bit and the stop bits.
func (f Format) payloadBits() int {
	if f.Parity == None {
		return f.DataBits
	}
	return f.DataBits + 1
}

// Payload returns the data bits of value, with the parity bit above them.
func (f Format) Payload(value byte) uint16 {
	data := uint16(value) & (1<<f.DataBits - 1)
	odd := bits.OnesCount16(data)%2 == 1
	if f.Parity == Mark || f.Parity == Odd && !odd || f.Parity == Even && odd {
		data |= 1 << f.DataBits
	}
	return data
}

// Line is a format at a speed.
type Line struct {
	Format
	Bit sim.Time // the length of one bit, or zero if the port is not set up
}

// At returns the format at a rate in bits a second.
func (f Format) At(baud int64) Line { return Line{f, sim.Second / sim.Time(baud)} }

// Protocol names the link over which a UART offers its [Port].
const Protocol = "serial_format"

// Port tells the far end how a UART is programmed, which saves the user from setting
// both ends alike. The data still go over wires.
type Port interface {
	Line() Line
}
