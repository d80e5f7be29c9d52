//go:build cgo && !linux

package speaker

// quieten does nothing here: only ALSA, on Linux, is quietened.
func quieten() {}
