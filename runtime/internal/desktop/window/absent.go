//go:build !cgo

package window

import (
	"errors"
	"image"

	"wirewrap/runtime/internal/desktop/surface"
)

// Available says whether this build can open a window.
const Available = false

// Run reports that there is no window.
func Run(*surface.Link, image.Point, func()) error {
	return errors.New("this build has no window (it was made without cgo)")
}
