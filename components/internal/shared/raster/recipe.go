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

// Settings has room for what a Fetcher's dots depend on. It is only compared, so any use will do.
type Settings struct {
	Palette   [16]byte
	Registers [4]byte
	Flags     [4]bool
}

// outline is all that a line of a run depends on, apart from what the painter draws in it.
type outline struct {
	charWidth, left      int
	columns, lead, count int
	border               byte
	burst, displayed     bool
}

// key stands for an outline or for some Settings, as it is quicker to compare. Keys are never reused.
type key int64

const (
	unknown key = 0
	// keyStep leaves room to add a Raster to a key.
	keyStep = 64
)

// keys holds those of the last few values, which is enough for a screen that is split into bands.
type keys[T comparable] struct {
	recent [16]T // value number n is at n modulo the length
	count  int
}

func (k *keys[T]) of(value T) key {
	for n := k.count; n > max(k.count-len(k.recent), 0); n-- {
		if k.recent[n%len(k.recent)] == value {
			return key(n) * keyStep
		}
	}
	k.count++
	k.recent[k.count%len(k.recent)] = value
	return key(k.count) * keyStep
}

// recipe is what a line of the frame was drawn from.
type recipe struct {
	outline  key // unknown if there is no recipe
	settings key // with the Raster added
	bytes    lineBytes
}

// lineBytes has room for the bytes of a line. A longer one has no recipe.
type lineBytes [240]byte

// forget notes that a row is being drawn on, with no recipe.
func (c *canvas) forget(row int) {
	if row < len(c.recipes) {
		c.recipes[row].outline = unknown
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
