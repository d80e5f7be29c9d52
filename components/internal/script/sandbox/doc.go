// Package sandbox runs Starlark from a stranger within a budget of steps.
//
// The interpreter counts its own instructions, but one instruction can repeat a string a
// billion times or hash a tuple that doubles at every level. So a program is rewritten
// before it is compiled: each operator, call, slice and key goes through a function that
// charges for the size of the values first. Time and memory are then both bounded by steps.
package sandbox
