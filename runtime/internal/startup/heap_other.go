//go:build !linux

package startup

// askForHugePages does nothing here: only Linux is asked.
func askForHugePages() {}
