package quantity

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Kind says what a quantity measures.
type Kind int

// The kinds of quantity.
const (
	Number   Kind = iota // also a size, in bytes
	Rate                 // in hertz
	Duration             // in picoseconds
)

// Quantity is an exact amount of some kind.
type Quantity struct {
	Kind   Kind
	Amount *big.Rat
}

type unit struct {
	kind  Kind
	scale int64 // to bytes, hertz or picoseconds
}

var units = map[string]unit{
	"": {Number, 1}, "bytes": {Number, 1},
	"k": {Number, 1 << 10}, "kb": {Number, 1 << 10}, "kib": {Number, 1 << 10},
	"m": {Number, 1 << 20}, "mb": {Number, 1 << 20}, "mib": {Number, 1 << 20},
	"g": {Number, 1 << 30}, "gb": {Number, 1 << 30}, "gib": {Number, 1 << 30},
	"hz": {Rate, 1}, "khz": {Rate, 1e3}, "mhz": {Rate, 1e6}, "ghz": {Rate, 1e9},
	"ps": {Duration, 1}, "ns": {Duration, 1e3}, "us": {Duration, 1e6},
	"µs": {Duration, 1e6}, "μs": {Duration, 1e6}, "ms": {Duration, 1e9},
	"s": {Duration, 1e12}, "sec": {Duration, 1e12}, "min": {Duration, 60e12},
}

const (
	decimalDigits = "0123456789"
	hexDigits     = decimalDigits + "abcdef"
)

// madeOf reports whether a text has one or more characters, all of them from a set.
func madeOf(text, set string) bool { return text != "" && strings.Trim(text, set) == "" }

// cutHexadecimal returns the digits of lower-case text that is marked as hexadecimal.
func cutHexadecimal(text string) (digits string, ok bool) {
	digits, ok = strings.CutPrefix(text, "0x")
	if !ok {
		digits, ok = strings.CutSuffix(text, "h")
	}
	return digits, ok && madeOf(digits, hexDigits)
}

// cutDecimal splits lower-case text into a decimal number and the letters that follow it.
func cutDecimal(text string) (number, letters string, ok bool) {
	number = strings.TrimRight(text, "abcdefghijklmnopqrstuvwxyzµμ")
	letters = text[len(number):]
	number = strings.TrimRight(number, " \t\n\f\r\u00A0\u202F")
	digits := strings.Replace(strings.TrimPrefix(number, "-"), ".", "", 1)
	return number, letters, madeOf(digits, decimalDigits)
}

// hasComma reports whether text starts with a number such as 1,000.
func hasComma(text string) bool {
	before, after, _ := strings.Cut(text, ",")
	isNumber := madeOf(before, decimalDigits+".") && before[0] != '.'
	return isNumber && strings.IndexAny(after, decimalDigits) == 0
}

// ErrComma is the error for a number such as 1,000.
var ErrComma = errors.New(
	"a comma in a number is ambiguous: write a decimal point, and nothing between thousands")

// IsHexadecimal reports whether text is marked as hexadecimal, as 0x3F8 and 3F8h are.
func IsHexadecimal(text string) bool {
	_, ok := cutHexadecimal(strings.ToLower(strings.TrimSpace(text)))
	return ok
}

// IsUnit reports whether a word is a unit, in either case.
func IsUnit(word string) bool {
	_, ok := units[strings.ToLower(word)]
	return ok
}

// Parse reads a number, size, rate or duration as people write them. A final h means
// hexadecimal unless hours is set.
func Parse(text string, hours bool) (Quantity, error) {
	if len(text) > 100 {
		return Quantity{}, errors.New("this is too long for a number")
	}
	s := strings.ReplaceAll(strings.ToLower(strings.TrimSpace(text)), "_", "")
	// Most numbers are plain, and need not pay for the exact arithmetic below.
	digits, base := s, 10
	if rest, ok := strings.CutPrefix(s, "0x"); ok {
		digits, base = rest, 16
	}
	if n, err := strconv.ParseUint(digits, base, 64); err == nil {
		return Quantity{Number, new(big.Rat).SetUint64(n)}, nil
	}
	whole := func(digits string, base int) (Quantity, error) {
		n, _ := new(big.Int).SetString(digits, base)
		return Quantity{Number, new(big.Rat).SetInt(n)}, nil
	}
	if number, letters, ok := cutDecimal(s); ok {
		u, ok := units[letters]
		if hours && letters == "h" {
			u, ok = unit{Duration, 3600e12}, true
		}
		if n, valid := new(big.Rat).SetString(number); ok && valid {
			return Quantity{u.kind, n.Mul(n, big.NewRat(u.scale, 1))}, nil
		}
	}
	if digits, ok := cutHexadecimal(s); ok {
		return whole(digits, 16)
	}
	if digits, ok := strings.CutPrefix(s, "0b"); ok && madeOf(digits, "01") {
		return whole(digits, 2)
	}
	switch {
	case hasComma(s):
		return Quantity{}, fmt.Errorf("%q: %w", text, ErrComma)
	case madeOf(s, hexDigits):
		const format = `%q is not decimal: write "0x%s" if it is hexadecimal`
		return Quantity{}, fmt.Errorf(format, text, strings.ToUpper(s))
	}
	return Quantity{}, fmt.Errorf("%q is not a number, size, rate or duration", text)
}

// FormatSize writes a number with K or M if it is a whole multiple of that unit.
func FormatSize(n int64) string {
	switch {
	case n > 0 && n%(1<<20) == 0:
		return fmt.Sprintf("%dM", n>>20)
	case n > 0 && n%(1<<10) == 0:
		return fmt.Sprintf("%dK", n>>10)
	}
	return fmt.Sprint(n)
}
