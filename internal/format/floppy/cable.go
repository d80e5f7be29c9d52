package floppy

import "wirewrap/runtime/sim"

// Protocol names the link from a drive to its controller.
const Protocol = "floppy"

// Cable is a drive as its controller sees it.
type Cable interface {
	// Notify registers a function to call when Selected, Ready or Spin may have changed.
	Notify(changed func())
	// Selected reports whether the drive answers while the controller names a unit.
	Selected(unit int) bool
	Ready() bool
	Track0() bool
	Protected() bool
	TwoSided() bool
	Step(inward bool)
	// Spin returns the time from which the disk is up to speed and the head has settled, or
	// sim.Never. It also returns the time of one revolution; the index hole passes at each
	// multiple of that.
	Spin() (from, revolution sim.Time)
	// Track returns the track under a head, or nil if it cannot be read at this rate
	// and encoding.
	Track(head, rate int, fm bool) *Track
	// WriteSector replaces the data field of a sector of that track.
	WriteSector(head, index int, data []byte, deleted bool)
	// FormatTrack replaces the track under a head.
	FormatTrack(head int, track Track)
}
