package raster

import (
	"math/bits"

	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/sim"
)

// Layout says where in memory the two bytes of each character lie. An address is made of Base, the
// controller's address and its Raster, which have no bit in common.
type Layout struct {
	Bus  *sim.Bus
	Base uint32
	// AddressMask has the lines that come from twice the controller's address. Line 0 is one of them.
	AddressMask uint32
	// RasterMask has those that come from the Raster, once that is shifted left by RasterShift.
	RasterMask  uint32
	RasterShift uint8
}

// Address returns that of a character's first byte.
func (l *Layout) Address(character, raster int) uint32 {
	return l.Base | uint32(character)<<1&l.AddressMask | uint32(raster)<<(l.RasterShift&31)&l.RasterMask
}

// inOrder returns the address of a character, and how many bytes follow it in order in its page.
func (l *Layout) inOrder(character, raster int) (at uint32, count int) {
	at = l.Address(character, raster)
	block := min(1<<bits.TrailingZeros32(^l.AddressMask), sim.PageSize)
	return at, block - int(at)&(block-1)
}

// Fetch returns a span's bytes, as far as they lie in order in one page. See video.Fetch.
func (l *Layout) Fetch(s *Span, spare *[sim.PageSize]byte) []byte {
	at, count := l.inOrder(s.Address, s.Raster)
	return video.Fetch(l.Bus, at, min(2*s.Count, count), spare)
}

// Code returns the first byte of a character, on its first line.
func (l *Layout) Code(character int) byte { return video.Peek(l.Bus, l.Address(character, 0)) }

// gather fills data with the bytes from a character on. It reports false unless all are plain memory.
func (l *Layout) gather(data []byte, character, raster int) bool {
	for len(data) > 0 {
		at, count := l.inOrder(character, raster)
		page := l.Bus.Direct(at)
		if page == nil {
			return false
		}
		count = copy(data, page[at&sim.PageMask:][:count])
		data, character = data[count:], character+count/2
	}
	return true
}

// cover has a follower cover some characters on one of their lines, and reports whether it could.
func (l *Layout) cover(f *sim.Follower, character, characters, raster int) bool {
	for characters > 0 {
		at, count := l.inOrder(character, raster)
		count = min(count, 2*characters)
		if !f.Cover(l.Bus, at, count) {
			return false
		}
		character, characters = character+count/2, characters-count/2
	}
	return true
}
