package raster

import "wirewrap/components/internal/shared/video"

// Most lines of a frame are the same as in the frame before. So the canvas keeps its dots from one
// frame to the next, with the recipe of each line, and draws only what has changed in a recipe.

// Fetcher is a Painter that can say what it draws from. Each character's dots must follow from its own
// two bytes.
type Fetcher interface {
	Painter
	// Fetching returns where Paint finds the bytes during a field, and all else that it depends on
	// apart from a span's Raster and Cursor. The layout is nil if it cannot say.
	Fetching(field int64) (*Layout, Settings)
}

// Settings holds whatever a Fetcher likes. It is only compared.
type Settings [24]byte

// style is what the lines of a run have in common.
type style struct {
	charWidth, left      int
	columns, lead, count int
	settings             Settings
	border               byte
	burst, displayed     bool
}

// key stands for a style and a Raster, which is added to the style's key. Keys are never reused.
type key int64

const (
	// unknown is the key of a line that has no recipe.
	unknown key = 0
	// keysToAStyle is more than any Raster of a run.
	keysToAStyle = 64
)

// styles holds the keys of the last few styles, which is enough for a screen that is split into bands.
type styles struct {
	recent [16]style
	keys   [16]key
	count  int
}

func (s *styles) keyOf(wanted *style) key {
	for back := range min(s.count, len(s.recent)) {
		if i := (s.count - back) % len(s.recent); s.recent[i] == *wanted {
			return s.keys[i]
		}
	}
	s.count++
	oldest := s.count % len(s.recent)
	s.recent[oldest], s.keys[oldest] = *wanted, key(s.count)*keysToAStyle
	return s.keys[oldest]
}

// recipe is what a line of the frame was drawn from.
type recipe struct {
	key   key
	bytes lineBytes
}

// lineBytes has room for the bytes of a line. A longer one has no recipe.
type lineBytes [248]byte

// forget notes that a row is being drawn on, with no recipe.
func (c *canvas) forget(row int) {
	if row < len(c.recipes) {
		c.recipes[row].key = unknown
		c.redrawn[row] = video.Extent{To: c.frame.Width}
	}
}

// forgetAll makes room for a recipe for each row of the frame, and has none yet.
func (c *canvas) forgetAll() {
	height := c.frame.Height
	if height > cap(c.recipes) {
		c.recipes, c.redrawn = make([]recipe, height), make([]video.Extent, height)
	}
	c.recipes, c.redrawn = c.recipes[:height], c.redrawn[:height]
	for row := range height {
		c.forget(row)
	}
}
