// Package arbiter is the part that grants a bus to one of several masters.
//
// It lies here, and not with the other glue, because the loader also puts one between the
// cards of a slot whose connector has a grant line.
package arbiter
