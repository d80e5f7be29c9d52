// Package outfile checks and writes the files that a command's flags ask for.
//
// Before a command runs anything, it adds each file that it reads or writes to a [Set]. The set
// refuses an output that cannot be written, so that a long run does not end with nowhere to put
// its results, and one that would replace an input or another output. [Write] replaces a file
// whole, and also takes devices such as /dev/stdout.
package outfile
