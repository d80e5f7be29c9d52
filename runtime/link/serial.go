package link

import (
	"math/bits"

	"wirewrap/runtime/sim"
)

// SerialProtocol is the Protocol of a link pin that carries a [SerialPort].
const SerialProtocol = "serial_format"

// SerialPort tells the far end of a line how a UART is programmed, so that the user need not
// set both ends alike. The data travel on ordinary pins, not on this link.
type SerialPort interface {
	// Line returns the present settings, and changes nothing. The guest can alter them at any
	// time, so ask at the start of each character.
	Line() SerialLine
}

// SerialLine is the format and speed of an asynchronous line.
type SerialLine struct {
	Format SerialFormat
	// Bit is the length of one bit. It is zero while the port is not set up, and nothing
	// should then be sent to it.
	Bit sim.Time
}

// SerialFormat is the layout of one character.
type SerialFormat struct {
	DataBits   int // 5 to 8
	Parity     Parity
	StopHalves int // the length of the stop bits, in half bits: 2, 3 or 4
}

// Parity is the rule for the bit that follows the data.
type Parity int

// The rules for parity.
const (
	NoParity    Parity = iota // there is no such bit
	OddParity                 // it makes the number of ones odd
	EvenParity                // it makes the number of ones even
	MarkParity                // it is always 1
	SpaceParity               // it is always 0
)

// At returns a line with this format, at a positive rate in bits a second.
func (f SerialFormat) At(baud int64) SerialLine {
	return SerialLine{Format: f, Bit: sim.Second / sim.Time(baud)}
}

// PayloadBits returns the number of bits between the start bit and the stop bits.
func (f SerialFormat) PayloadBits() int {
	if f.Parity == NoParity {
		return f.DataBits
	}
	return f.DataBits + 1
}

// Payload returns those bits for a value: its data bits, with any parity bit above them.
func (f SerialFormat) Payload(value byte) uint16 {
	data := uint16(value) & (1<<f.DataBits - 1)
	odd := uint16(bits.OnesCount16(data) % 2)
	var parity uint16
	switch f.Parity {
	case OddParity:
		parity = 1 - odd
	case EvenParity:
		parity = odd
	case MarkParity:
		parity = 1
	}
	return data | parity<<f.DataBits
}
