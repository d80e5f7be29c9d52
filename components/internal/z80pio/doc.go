// Package z80pio is Zilog's parallel input/output circuit.
//
// After every access and every change of a pin, update latches the inputs, checks for an
// interrupt and drives the outputs. Package daisy handles the interrupts.
package z80pio
