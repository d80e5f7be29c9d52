package teledisk

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

const limit = 1 << 20

func TestLZWBlocksHaveTheirOwnDictionaries(t *testing.T) {
	// The codes are a, b, 100h (ab) and 102h (aba, which is still being defined); then c and 100h.
	in := "\x0C\x00" + "\x61\x20\x06" + "\x00\x21\x10" + "\x06\x00" + "\x63\x00\x10"
	if out := ExpandLZW([]byte(in), limit); string(out) != "abababa"+"ccc" {
		t.Errorf("got %q", out)
	}
	if out := ExpandLZW([]byte("\x09\x00"+"\x61\x10\x10"+"\x62\x00"), limit); string(out) != "a" {
		t.Errorf("an undefined code gave %q", out)
	}
}

// packed makes bytes of a string of binary digits.
func packed(digits string) []byte {
	data := make([]byte, (len(digits)+7)/8)
	for i, digit := range digits {
		data[i/8] |= byte(digit-'0') << (7 - i%8)
	}
	return data
}

func TestLZHStartsWithAnEvenCodeAndAWindowOfSpaces(t *testing.T) {
	// Of 314 equal symbols, the first 116 have nine bits from 396 up, and the rest eight from 0.
	for digits, want := range map[string]string{
		"111001101": "A",
		// Symbol 257 is a match of four bytes, here at the distance 1.
		"10001101" + "000" + "000000": "    ",
	} {
		if out := ExpandLZH(packed(digits), limit); string(out) != want {
			t.Errorf("%s gave %q", digits, out)
		}
	}
}

func TestDistances(t *testing.T) {
	for digits, want := range map[string]int{
		"000" + "000001":      2,
		"0010" + "000000":     1<<6 + 1,
		"01010" + "000000":    4<<6 + 1,
		"100100" + "000000":   12<<6 + 1,
		"1100000" + "000000":  24<<6 + 1,
		"11111111" + "111111": 4096,
	} {
		if got := readDistance(&bitReader{data: packed(digits)}); got != want {
			t.Errorf("%s gave %d, want %d", digits, got, want)
		}
	}
}

func TestTheCodeSurvivesHalvingItsWeights(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	code := newTree()
	var text []byte
	var digits strings.Builder
	for range 2 * maxWeight {
		symbol := random.IntN(1 + random.IntN(literals))
		var path []byte
		for place := code.placeOf(symbol); place != root; place = code.parent[place] {
			path = append(path, '0'+byte(place%2))
		}
		slices.Reverse(path)
		digits.Write(path)
		code.count(code.placeOf(symbol))
		text = append(text, byte(symbol))
	}
	if out := ExpandLZH(packed(digits.String()), len(text)); !bytes.Equal(out, text) {
		t.Error("the text came back changed")
	}
	byWeight := func(a, b node) int { return a.weight - b.weight }
	if !slices.IsSortedFunc(code.nodes, byWeight) || code.nodes[root].weight > maxWeight {
		t.Error("the nodes are out of order, or were never halved")
	}
}

func FuzzExpand(f *testing.F) {
	f.Add([]byte("\x0C\x00\x61\x20\x06\x00\x21\x10"))
	f.Fuzz(func(t *testing.T, in []byte) {
		const small = 1000
		if len(ExpandLZH(in, small)) > small+longestMatch || len(ExpandLZW(in, small)) > 2*small {
			t.Error("the limit was passed")
		}
	})
}
