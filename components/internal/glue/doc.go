// Package glue is the memory and the small logic that a board has between its chips.
//
// Gates need no part, since a wire expression is one. The parts here are those that remember
// something, such as RAM, registers, flip-flops and counters, and the bridge between two buses.
package glue
