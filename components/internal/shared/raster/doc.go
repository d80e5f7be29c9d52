// Package raster is the link from a CRT controller to the part that makes dots from
// its addresses.
//
// Such a part implements [Painter] and leaves the rest to a [Scanner], which follows
// the beam, adds the border and serves as its video.Source.
package raster
