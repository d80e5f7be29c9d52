//go:build unix

// Bench measures Wirewrap against its targets and against MAME, and prints the tables of
// docs/performance.md. `make bench` builds and runs it.
package main
