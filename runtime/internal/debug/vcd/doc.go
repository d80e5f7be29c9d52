// Package vcd traces a machine's pins, nets and bus cycles as a value change dump.
package vcd
