// Package daisy is one chip's share of a Z80 interrupt daisy chain.
//
// A board ORs the chips' int outputs, ANDs their vector outputs, and wires each
// chip's ieo to the iei of the next.
package daisy
