// This program is Wirewrap's whole command line, with four kinds of part and a library of its own:
//
//	go run . run dice.hcl
//	go run . parts lfsr
//	go run . debug counter
//
// Start with lfsr.go, the simplest part. bargraph.go drives a display, shouter.go sits on a
// serial line, and toy.go is a processor.
package main
