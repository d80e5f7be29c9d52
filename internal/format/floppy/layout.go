package floppy

// Layout gives the lengths, in bytes, of the fixed parts of IBM's track formats.
type Layout struct {
	Preamble int // from the index hole to the first sector
	ID       int // sync, address mark, ID and CRC
	ToData   int // gap 2, sync and the data mark
	Gap      int // the usual gap 3
}

// CRCBytes ends each field.
const CRCBytes = 2

// LayoutOf returns the layout of IBM 3740 (FM) or System 34 (MFM) tracks.
func LayoutOf(fm bool) Layout {
	if fm {
		return Layout{Preamble: 73, ID: 13, ToData: 18, Gap: 27}
	}
	return Layout{Preamble: 146, ID: 22, ToData: 38, Gap: 80}
}

// Span returns the room that a sector takes without its gap.
func (l Layout) Span(data int) int { return l.ID + l.ToData + data + CRCBytes }

// NextID finds the first ID field that starts at or after a position, on a track of length
// bytes. It returns the sector's index and where its ID ends.
func (t *Track) NextID(position, length int) (index, end int, ok bool) {
	if len(t.Sectors) == 0 {
		return 0, 0, false
	}
	l := LayoutOf(t.FM)
	used := l.Preamble
	for i := range t.Sectors {
		used += l.Span(len(t.Sectors[i].Data))
	}
	gap := t.Gap
	if gap <= 0 {
		gap = l.Gap
	}
	gap = max(min(gap, (length-used)/len(t.Sectors)), 0)
	at := l.Preamble
	for i := range t.Sectors {
		start := at
		if used > length {
			// An image can claim more than fits; its sectors then overlap.
			start = at * (length - l.ID) / used
		}
		if start >= position {
			return i, start + l.ID, true
		}
		at += l.Span(len(t.Sectors[i].Data)) + gap
	}
	return 0, 0, false
}
