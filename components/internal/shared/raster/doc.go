// Package raster is the link from a CRT controller to the part that makes dots from
// its addresses.
//
// Such a part implements [Painter] and leaves the rest to a [Scanner], which follows
// the beam, adds the border and serves as its video.Source.
//
// The scanner draws the controller's spans one by one, unless its lines form a [Run].
// It then follows them by itself, and if the painter is a [Fetcher], it draws only
// the characters that differ from the last frame. The frames are the same either way.
package raster
