// Package netexpr analyses and rewrites wire expressions. It gives them a canonical form for
// comparing machines, divides the clocks that they select, and finds the bits that they can
// set. It never changes an expression in place.
package netexpr
