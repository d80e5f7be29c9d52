// Package textfile decodes a text file however an editor saved it: as UTF-8 or UTF-16, with or
// without a byte order mark, or in Windows-1252, and with any line endings. The result is
// always UTF-8 with line feeds.
package textfile
