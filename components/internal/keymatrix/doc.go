// Package keymatrix is a keyboard of bare switches, which software scans.
//
// The board selects rows and reads the columns. The host's presses are applied one at a time,
// with a pause after each so that a scan can see it. The machine file says where each key is, and
// layout.go works out which keys type each character.
package keymatrix
