// Package z80ctc is Zilog's counter/timer circuit.
package z80ctc
