package video

import "slices"

// Versioned is what a video source adds so that a display need not look at the lines that it has
// seen already.
type Versioned interface {
	// LineVersions returns a number for each line of the frame that Frame returned last. It changes
	// whenever the line does, and never comes back.
	LineVersions() []uint64
}

// Versions keeps the numbers of a Versioned source.
type Versions struct {
	Lines []uint64
	last  uint64
}

// Renew notes that a line has changed.
func (v *Versions) Renew(y int) {
	v.last++
	v.Lines[y] = v.last
}

// RenewAll notes that the whole frame has changed, and has so many lines.
func (v *Versions) RenewAll(height int) {
	v.Lines = slices.Grow(v.Lines[:0], height)[:height]
	for y := range height {
		v.Renew(y)
	}
}
