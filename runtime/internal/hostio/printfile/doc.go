// Package printfile writes a printer's pages as PDF, PNG or text.
//
// An [Output] writes its files whenever the printer has been idle for a while, and again at the end.
package printfile
