package video

// Margin is the number of spare dots on each side of a frame's lines, which lets a
// character that straddles the edge be drawn whole.
const Margin = 32

// Frame is a picture of colour numbers.
type Frame struct {
	Width, Height int
	// Burst says which lines carry a colour burst on the composite output.
	Burst []bool

	dots []byte
}

// Resize sets the frame's size. Its contents are then undefined.
func (f *Frame) Resize(width, height int) {
	f.Width, f.Height = width, height
	if size := (width + 2*Margin) * height; size > len(f.dots) {
		f.dots = make([]byte, size)
	}
	if height > cap(f.Burst) {
		f.Burst = make([]bool, height)
	}
	f.Burst = f.Burst[:height]
}

// Line returns the dots of a line.
func (f *Frame) Line(y int) []byte { return f.Padded(y)[Margin:][:f.Width] }

// Padded returns a line with its margins.
func (f *Frame) Padded(y int) []byte {
	stride := f.Width + 2*Margin
	return f.dots[y*stride:][:stride:stride]
}

// Clear blanks the lines from y down.
func (f *Frame) Clear(y int) {
	for y = max(y, 0); y < f.Height; y++ {
		clear(f.Line(y))
		f.Burst[y] = false
	}
}

// Still is the contents of a frame, for a saved state.
type Still struct {
	Dots  []byte
	Burst []bool
}

// Still returns the frame's contents, without copying them.
func (f *Frame) Still() Still { return Still{f.dots, f.Burst} }

// Show puts back what a frame of this size held.
func (f *Frame) Show(s Still) {
	copy(f.dots, s.Dots)
	copy(f.Burst, s.Burst)
}
