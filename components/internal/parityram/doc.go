// Package parityram is memory nine bits wide, with its parity generator, checker and latch.
package parityram
