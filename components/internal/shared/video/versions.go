package video

// Versioned is what a video source adds so that a display need not look at the dots that it has
// seen already.
type Versioned interface {
	// LineVersions describes each line of the frame that Frame returned last.
	LineVersions() []Version
}

// Version tells one state of a line from all others.
type Version struct {
	// Number goes up by one whenever the line changes.
	Number int64
	// Changed holds the dots that differ from the version before.
	Changed Extent
}

// Since returns the dots that may differ from an earlier version, in a line of some width.
func (v *Version) Since(number int64, width int) Extent {
	switch v.Number - number {
	case 0:
		return Extent{}
	case 1:
		return v.Changed
	}
	return Extent{0, width}
}

// Versions keeps those of a Versioned source.
type Versions struct {
	Lines []Version
	// all is Lines and those of any taller frame, whose numbers must not start again.
	all []Version
}

// Renew notes that some dots of a line have changed.
func (v *Versions) Renew(y int, changed Extent) {
	v.Lines[y] = Version{v.Lines[y].Number + 1, changed}
}

// RenewAll notes that a frame has been replaced.
func (v *Versions) RenewAll(frame *Frame) {
	for len(v.all) < frame.Height {
		v.all = append(v.all, Version{})
	}
	v.Lines = v.all[:frame.Height]
	for y := range v.Lines {
		v.Renew(y, Extent{0, frame.Width})
	}
}
