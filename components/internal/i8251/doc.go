// Package i8251 is Intel's universal synchronous/asynchronous receiver/transmitter.
//
// The transmitter and the receiver are shift registers that move on the edges of their clock
// pins. A clock pin is watched only while its side has work to do, so an idle line costs almost
// nothing. meter.go measures the speed for the device at the far end.
package i8251
