// This program adds a kind of part of its own to Wirewrap's, and runs a file's scenarios:
//
//	go run . dice.hcl
package main
