// Package filetype recognises the files that people give to a drive by mistake.
package filetype
