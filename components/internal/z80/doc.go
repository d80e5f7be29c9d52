// Package z80 is the Zilog Z80 processor, exact to the T-state, with its
// undocumented instructions and flags.
package z80
