// Package symbols reads the names of routines from the maps and symbol files of assemblers and
// linkers: NASM's, the DOS linkers', GNU ld's, and the lists of the Z80 assemblers.
package symbols
