package raster

import "wirewrap/components/internal/shared/video"

// Codes returns a text mode's rows. code gives the character at an address of the controller's.
func (s *Scanner) Codes(charset *video.Charset, code func(address int) byte) []string {
	t := s.source.Timing()
	if t.DisplayedColumns == 0 {
		return nil
	}
	s.page.Resize(charset, (t.DisplayedLines+t.RowLines-1)/t.RowLines, t.DisplayedColumns)
	codes := s.codes[:t.DisplayedColumns]
	for row := range s.page.Height() {
		for column := range codes {
			codes[column] = code((t.Start + row*len(codes) + column) & 0x3FFF)
		}
		s.page.Set(row, codes)
	}
	return s.page.Rows()
}

// Displayed returns the displayed area alone, made from the present contents of
// memory, for a video.Reader. The frame is reused by the next call.
func (s *Scanner) Displayed() *video.Frame {
	s.timing = s.source.Timing()
	s.displayed.Resize(s.timing.DisplayedColumns*s.Look.CharWidth, s.timing.DisplayedLines)
	s.source.Preview(s.timing.Fields(), s.paint)
	return &s.displayed
}

func (s *Scanner) paintDisplayed(span *Span) {
	t, width := &s.timing, s.Look.CharWidth
	y := span.Row*t.RowLines + span.Raster
	inside := y < t.DisplayedLines && span.Column+span.Count <= t.DisplayedColumns
	if span.Display && inside {
		s.painter.Paint(span, s.displayed.Line(y)[span.Column*width:][:span.Count*width])
	}
}
