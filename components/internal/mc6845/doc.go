// Package mc6845 is the Motorola 6845 CRT controller, and Hitachi's HD46505S.
//
// The counters do not tick: counters.go advances them by arithmetic when they are needed. pins.go
// gives the syncs as waveforms. link.go describes the scan, as runs of characters, to the part
// that turns addresses into dots.
package mc6845
