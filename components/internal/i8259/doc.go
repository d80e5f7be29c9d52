// Package i8259 is Intel's programmable interrupt controller.
package i8259
