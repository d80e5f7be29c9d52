// Package i8253 is Intel's programmable interval timer.
package i8253
