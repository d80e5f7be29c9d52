// Package lcdcontroller is the PC Convertible's LCD controller, which passes for either of
// IBM's display adapters.
//
// It has no beam to follow. A video.Panel asks for the whole picture at each refresh, and
// paint.go draws it from the buffer and the fonts in RAM, at the addresses that scan.go works out.
package lcdcontroller
