package addressing

import (
	"math/bits"
	"slices"

	"wirewrap/runtime/sim"
)

// block is the addresses that equal value in the bits of mask.
type block struct{ value, mask uint32 }

func (b block) meets(other block) bool {
	return (b.value^other.value)&b.mask&other.mask == 0
}

func (b block) contains(other block) bool {
	return b.mask&^other.mask == 0 && b.meets(other)
}

// blocks splits a decode into aligned blocks whose sizes are powers of two.
func blocks(d *sim.Decode, busWidth int) []block {
	var list []block
	all := uint32(1)<<busWidth - 1
	for low := d.Low; low <= d.High; {
		size := uint32(1) << min(bits.TrailingZeros32(low), bits.Len32(d.High-low+1)-1)
		if low&d.Ignore == 0 {
			list = append(list, block{low, all &^ (size - 1) &^ d.Ignore})
		}
		low += size
	}
	return list
}

// IsEmpty reports whether no address matches a decode.
func IsEmpty(d *sim.Decode, busWidth int) bool { return len(blocks(d, busWidth)) == 0 }

// Covers reports whether each aligned block of inner lies within one of outer.
func Covers(outer, inner *sim.Decode, busWidth int) bool {
	outerBlocks := blocks(outer, busWidth)
	for _, x := range blocks(inner, busWidth) {
		if !slices.ContainsFunc(outerBlocks, func(y block) bool { return y.contains(x) }) {
			return false
		}
	}
	return true
}

// longestRun bounds the search for the end of an overlap, which is only for a message.
const longestRun = 1 << 16

// Overlap returns the first run of addresses that both decodes match.
func Overlap(a, b *sim.Decode, busWidth int) (low, high uint32, found bool) {
	for _, x := range blocks(a, busWidth) {
		for _, y := range blocks(b, busWidth) {
			first := x.value | y.value
			if x.meets(y) && (!found || first < low) {
				low, found = first, true
			}
		}
	}
	if a.Ignore|b.Ignore == 0 {
		return low, min(a.High, b.High), found
	}
	shared := func(address uint32) bool {
		return address < 1<<busWidth && a.Matches(address) && b.Matches(address)
	}
	high = low
	for found && high-low < longestRun && shared(high+1) {
		high++
	}
	return low, high, found
}
