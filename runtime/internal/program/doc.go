// Package program puts a DOS or CP/M program on a disk that starts it, in a machine's drive.
//
// [Insert] finds the program, refuses one that cannot run there, and makes the disk. The machine
// then boots from that like any other, and its program port tells how the program fares.
package program
