// Package z80ctc is Zilog's counter/timer circuit.
//
// A channel that counts a steady clock catches up by arithmetic when it is accessed, and sets a
// timer only for an interrupt or a trigger. One whose pin is driven by a level counts each edge.
// Package daisy handles the interrupts.
package z80ctc
