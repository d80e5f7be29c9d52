// Package outfile checks and writes the files that a command's flags ask for.
//
// A command calls Check before it runs anything, so that a long run does not end with nowhere
// to put its results. Write replaces a file whole, and also takes devices such as /dev/stdout.
package outfile
