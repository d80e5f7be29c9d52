// Package z80pio is Zilog's parallel input/output circuit.
package z80pio
