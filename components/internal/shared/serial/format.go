package serial

import (
	"fmt"
	"strings"

	"wirewrap/runtime/link"
)

// parityLetters names the rules for parity, in the order of their values.
const parityLetters = "NOEMS"

var stopHalves = map[string]int{"1": 2, "1.5": 3, "2": 4}

// ParseFormat reads a format such as "8N1", "7E2" or "5N1.5".
func ParseFormat(text string) (link.SerialFormat, error) {
	s := strings.ToUpper(text)
	if len(s) >= 3 && s[0] >= '5' && s[0] <= '8' {
		parity := strings.IndexByte(parityLetters, s[1])
		format := link.SerialFormat{
			DataBits:   int(s[0] - '0'),
			Parity:     link.Parity(parity),
			StopHalves: stopHalves[s[2:]],
		}
		if parity >= 0 && format.StopHalves != 0 {
			return format, nil
		}
	}
	return link.SerialFormat{}, fmt.Errorf(`%q is not a format such as "8N1": 5 to 8 data bits, `+
		"parity N, O, E, M or S, and 1, 1.5 or 2 stop bits", text)
}
