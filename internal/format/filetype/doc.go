// Package filetype recognises the files that people give to a drive by mistake.
//
// It goes by a file's first bytes, and gives a phrase for an error message that says what to do.
package filetype
