// Package i8255 is Intel's programmable peripheral interface.
package i8255
