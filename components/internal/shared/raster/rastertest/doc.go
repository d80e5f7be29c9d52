// Package rastertest puts a part that makes dots on a bench, between a 6845 and a display.
package rastertest
