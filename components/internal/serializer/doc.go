// Package serializer is the dot logic of IBM's two first display adapters: the latches,
// character generator and shift registers between a 6845 and the connector. Their
// registers, memory and status ports are glue on the cards.
//
// A raster.Scanner follows the 6845, and asks color.go or monochrome.go to paint each run of
// characters. bitmap.go does the same for a plain frame buffer, which drives the later displays.
package serializer
