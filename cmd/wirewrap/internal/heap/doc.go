// Package heap makes the process start sooner, on Linux and with cgo. Importing it asks for huge pages
// at the start of Go's heap, and has all threads share one C heap. Neither changes what the program does.
//
// It acts on the whole process before any Go code runs. So only Wirewrap's own command imports it, and
// not package cli, which other people's programs use.
package heap
