// Wirewrap builds a running computer from a text description of its board.
//
// This program is the command line of package cli, with the built-in parts and library.
package main
