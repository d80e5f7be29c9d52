// Package cursor works out where an editor's cursor is: in which blocks, in which attribute and
// on which word. It uses only HCL's lexer, because a file that is being typed seldom parses.
package cursor
