// Package vcd traces a machine's pins, nets and bus cycles as a value change dump.
//
// Probes on the nets and observers on the buses report each change, and a writer turns the
// changes into the text that viewers such as GTKWave read.
package vcd
