// Package diagram draws a machine's block diagram and address maps as SVG.
//
// A general graph layout turns forty parts on two buses into a tangle, so this
// draws as manuals do: a rail for each bus, with the interrupts and the cards apart.
package diagram
