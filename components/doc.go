// Package components is the registry of the kinds of part that machine files can use.
//
// [Builtin] returns the kinds that Wirewrap ships, and [Registry.Register] adds a program's own.
// Each built-in chip is a package under internal, and imports no other chip.
package components
