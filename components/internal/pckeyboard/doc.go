// Package pckeyboard is the 83-key keyboard of the IBM PC and XT.
//
// The host's presses wait in a queue. A timer sends each scan code on the clock and data pins,
// half a bit at a time, unless the computer is holding either line low.
package pckeyboard
