package video

import "wirewrap/runtime/link"

// Margin is the number of spare dots on each side of a frame's lines, which lets a
// character that straddles the edge be drawn whole.
const Margin = 32

// Frame is a link.Frame that owns its storage and has a margin beside each line.
type Frame struct {
	link.Frame
	padded []byte // the lines with their margins
}

// Resize sets the frame's size. Its contents are then undefined.
func (f *Frame) Resize(width, height int) {
	f.Width, f.Height = width, height
	f.Stride = width + 2*Margin
	size := f.Stride * height
	if size > len(f.padded) {
		f.padded = make([]byte, size)
		f.Dots = f.padded[Margin:]
	}
	if height > cap(f.Burst) {
		f.Burst = make([]bool, height)
	}
	f.Burst = f.Burst[:height]
}

// Padded returns a line with its margins.
func (f *Frame) Padded(y int) []byte {
	return f.padded[y*f.Stride:][:f.Stride:f.Stride]
}

// Clear blanks the lines from y down.
func (f *Frame) Clear(y int) {
	for y = max(y, 0); y < f.Height; y++ {
		clear(f.Line(y))
		f.Burst[y] = false
	}
}

// CopyLine takes a line from a frame of the same size, and returns the dots that were different.
// Only those that are suspect can be.
func (f *Frame) CopyLine(from *Frame, y int, suspect Extent) Extent {
	ours, theirs := f.Line(y), from.Line(y)
	changed := Extent{0, f.Width}
	if f.Burst[y] == from.Burst[y] {
		changed = Difference(ours[suspect.From:suspect.To], theirs[suspect.From:suspect.To])
		changed.From += suspect.From
		changed.To += suspect.From
	}
	copy(ours[changed.From:changed.To], theirs[changed.From:changed.To])
	f.Burst[y] = from.Burst[y]
	return changed
}

// Still is the contents of a frame, for a saved state.
type Still struct {
	Dots  []byte
	Burst []bool
}

// Still returns the frame's contents, without copying them.
func (f *Frame) Still() Still { return Still{f.padded, f.Burst} }

// Show puts back what a frame of this size held.
func (f *Frame) Show(s Still) {
	copy(f.padded, s.Dots)
	copy(f.Burst, s.Burst)
}
