//go:build cgo && (!linux || wayland)

package window

// catchDisplayLoss does nothing here: only the loss of an X server, on Linux, is caught.
func catchDisplayLoss() {}
