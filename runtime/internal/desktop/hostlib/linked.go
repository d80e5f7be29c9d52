//go:build !(cgo && linux && amd64)

package hostlib

// LoadWindow has nothing to load, since this build has no stubs.
func LoadWindow() error { return nil }

// LoadSound has nothing to load, since this build has no stubs.
func LoadSound() error { return nil }
