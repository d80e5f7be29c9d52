package addressing

import (
	"fmt"
	"math/bits"
)

// Range is the addresses from Low to High, and all that differ from them only in the bits of Ignore.
type Range struct{ Low, High, Ignore int64 }

// ParsePattern reads binary digits in which x stands for either value. The bits above the
// pattern, up to the width of the bus, are ignored.
func ParsePattern(digits string, width int) (Range, error) {
	if len(digits) > width {
		return Range{}, fmt.Errorf("the pattern has %d bits, but the bus has %d", len(digits), width)
	}
	var ones, free int64
	for _, digit := range digits {
		ones <<= 1
		free <<= 1
		switch digit {
		case '1':
			ones++
		case 'x':
			free++
		}
	}
	// The run of x at the low end makes the range. Any other x is an ignored bit.
	span := int64(1)<<bits.TrailingZeros64(^uint64(free)) - 1
	above := int64(1)<<width - 1<<len(digits)
	return Range{Low: ones, High: ones | span, Ignore: free&^span | above}, nil
}

// FormatRange writes addresses in hexadecimal, with as many digits as suit the bus.
func FormatRange(low, high int64, width int) string {
	digits := max((width+3)/4, 2)
	if width == 16 && high < 0x1000 {
		digits = 2
	}
	if low == high {
		return fmt.Sprintf("%0*Xh", digits, low)
	}
	return fmt.Sprintf("%0*Xh-%0*Xh", digits, low, digits, high)
}
