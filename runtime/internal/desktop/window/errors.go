package window

import "errors"

// ErrLost says that the window was open, and that the display has since gone.
var ErrLost = errors.New("the window has lost its display")
