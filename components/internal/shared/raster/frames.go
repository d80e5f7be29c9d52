package raster

import (
	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
)

// finishField hands the canvas to the viewers. The canvas keeps its dots, so with interlace the other
// field's lines stay.
func (s *Scanner) finishField() {
	s.publish()
	s.finished++
	next := s.presentView()
	if next == s.canvas.view {
		return
	}
	s.reshape(next)
	if next.Interlaced {
		s.finished = 1
	}
}

// publish copies the rows that have changed from the canvas to the spare frame.
func (s *Scanner) publish() {
	c := &s.canvas
	if s.spareStale || s.spareView != c.view {
		s.resizeSpare(c.view)
		s.spare.Show(c.frame.Still())
		s.spareStale = false
		clear(c.redrawn)
	}
	for row, redrawn := range c.redrawn {
		if redrawn.IsEmpty() {
			continue
		}
		c.redrawn[row] = video.Extent{}
		if changed := s.spare.CopyLine(c.frame, row, redrawn); !changed.IsEmpty() {
			s.versions.Renew(row, changed)
		}
	}
}

// reshape gives the canvas a view, with nothing drawn in it.
func (s *Scanner) reshape(v view) {
	s.canvas.view = v
	s.resize(s.canvas.frame, v)
	s.canvas.frame.Clear(0)
	s.canvas.forgetAll()
}

// resizeSpare makes the spare frame ready for new contents.
func (s *Scanner) resizeSpare(v view) {
	s.resize(s.spare, v)
	s.spareView, s.spareStale = v, true
	s.versions.RenewAll(s.spare)
}

// LineVersions implements video.Versioned.
func (s *Scanner) LineVersions() []video.Version { return s.versions.Lines }

// Frame implements link.VideoSource.
func (s *Scanner) Frame() *link.Frame {
	if s.finished > s.spareView.fields() {
		return &s.spare.Frame
	}
	// The fields wanted follow the first vertical sync.
	s.resizeSpare(s.presentView())
	syncs, fields := 0, s.spareView.fields()
	c := canvas{look: &s.Look, painter: s.painter, frame: s.spare, view: s.spareView, vsync: true}
	c.finish = func() { syncs++ }
	s.spare.Clear(0)
	s.source.Preview(fields+2, func(span *Span) {
		if syncs == 0 {
			c.y = -2 - max(c.view.Top, 0) // above any frame
		}
		if syncs <= fields {
			c.sync(span)
		}
		if syncs <= fields {
			c.move(span)
		}
	})
	return &s.spare.Frame
}
