// Package gatearray is the PCjr's Video Gate Array, IBM's LSI5220.
//
// A 6845 supplies the addresses, and a raster.Scanner asks this package to paint each run of
// characters. paint.go does that quickly, from tables that are rebuilt when the mode or the
// palette changes. modes.go defines the modes, and computes single dots for the status register.
package gatearray
