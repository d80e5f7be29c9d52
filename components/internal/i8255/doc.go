// Package i8255 is Intel's programmable peripheral interface.
//
// After every write, and every change of a strobe, the three output ports are recomputed from the
// latches and the control word. handshake.go has the strobes and flags of modes 1 and 2.
package i8255
