// Package startup prepares the process for loading a machine. Most of a short run goes on touching
// memory for the first time, and each step here saves some of that. None changes what the program
// does.
//
// The steps in heap_linux.c must come before any Go code runs, so they are taken by every program
// that is linked with this package, on Linux and with cgo.
package startup
