// Package i8259 is Intel's programmable interrupt controller.
//
// The request, in-service and mask registers are bytes with a bit for each level. priority.go
// chooses which request may interrupt, and registers.go decodes the command words.
package i8259
