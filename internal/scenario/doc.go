// Package scenario describes, as data, what to do to a machine and what to expect of it.
// The loader and the command line make these descriptions; package play acts them out.
package scenario
