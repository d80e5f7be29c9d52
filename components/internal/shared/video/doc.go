// Package video is the link from a part that makes dots to a display.
//
// A [Source] offers frames of colour numbers, border included, and says at what
// rates it scans. Package raster makes one from a CRT controller, and [Panel] makes
// one for a controller with a fixed refresh. [Reader] finds text among dots.
package video
