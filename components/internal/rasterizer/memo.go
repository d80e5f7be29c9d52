package rasterizer

import (
	"math/bits"

	"wirewrap/runtime/sim"
)

// maxIndexBits bounds a memo's table. It holds every pair of bytes in both phases of a blink.
const maxIndexBits = 17

// argument is an argument pin, with its values for the run of cells in hand.
type argument struct {
	pin   *sim.Argument
	reach uint64   // the bits that can ever be set
	each  []uint32 // a value for each cell; nil if the argument is the same along a line
	value uint32   // that one value
}

// field is where the bits of an argument that a formula reads go in a key.
type field struct {
	argument *argument
	mask     uint32
	from, to uint
}

// memo remembers a formula's results by the bits of the arguments that it reads. A picture can reach
// all its slots in no order, so they are kept small enough for the host's cache.
type memo struct {
	formula *sim.Formula
	fields  []field
	fits    bool // all those bits fit in a key

	// These have an element for each slot, which holds only while its stamp is the memo's.
	stamps []uint8
	keys   []uint64 // nil if every key has a slot of its own
	values []uint32

	stamp uint8
	era   uint64 // counts the times that it has forgotten
}

func newMemo(formula *sim.Formula, arguments []*argument) *memo {
	m, width := &memo{formula: formula, stamp: 1}, uint(0)
	for _, a := range arguments {
		if mask := uint32(formula.Reads(a.pin) & a.reach); mask != 0 {
			from := uint(bits.TrailingZeros32(mask))
			m.fields = append(m.fields, field{a, mask, from, width})
			width += uint(bits.Len32(mask >> from))
		}
	}
	m.fits = width <= 64
	slots := 1 << min(width, maxIndexBits)
	m.stamps, m.values = make([]uint8, slots), make([]uint32, slots)
	if width > maxIndexBits {
		m.keys = make([]uint64, slots)
	}
	return m
}

// forget drops all the results.
func (m *memo) forget() {
	m.era++
	m.stamp++
	if m.stamp == 0 {
		clear(m.stamps)
		m.stamp = 1
	}
}

// makeKeys works out the key of each cell in hand.
func (m *memo) makeKeys(keys []uint64) {
	var shared uint64
	for _, f := range m.fields {
		if f.argument.each == nil {
			shared |= uint64(f.argument.value&f.mask>>f.from) << f.to
		}
	}
	for i := range keys {
		keys[i] = shared
	}
	for _, f := range m.fields {
		if f.argument.each == nil {
			continue
		}
		// Go compiles a shift without a branch if it knows that the count is small.
		mask, from, to := f.mask, f.from&31, f.to&63
		for i, value := range f.argument.each[:len(keys)] {
			keys[i] |= uint64(value&mask>>from) << to
		}
	}
}

// slot returns the place of a key's result. Keys that differ only in their low bits never share
// one, and Fibonacci hashing spreads the rest.
func (m *memo) slot(key uint64) int {
	const goldenRatio = 0x9E3779B97F4A7C15
	return int(key+key>>maxIndexBits*goldenRatio>>(64-maxIndexBits)) & (len(m.stamps) - 1)
}

func (m *memo) holds(slot int, key uint64) bool {
	return m.stamps[slot] == m.stamp && (m.keys == nil || m.keys[slot] == key)
}

// claim gives a slot to a cell in hand, and sets the arguments to that cell's.
func (m *memo) claim(slot int, key uint64, cell int) {
	if m.fits {
		m.stamps[slot] = m.stamp
	}
	if m.keys != nil {
		m.keys[slot] = key
	}
	for _, f := range m.fields {
		value := f.argument.value
		if f.argument.each != nil {
			value = f.argument.each[cell]
		}
		f.argument.pin.Set(uint64(value))
	}
}

// evaluate puts the formula's value for each cell in hand in values. keys is room to work in.
func (m *memo) evaluate(values []uint32, keys []uint64) {
	m.makeKeys(keys)
	for cell, key := range keys {
		slot := m.slot(key)
		if !m.holds(slot, key) {
			m.claim(slot, key, cell)
			m.values[slot] = uint32(m.formula.Get())
		}
		values[cell] = m.values[slot]
	}
}
