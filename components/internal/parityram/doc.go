// Package parityram is memory nine bits wide, with its parity generator, checker and latch.
//
// It stores which bytes have the wrong parity, not the parity itself. While none has, processors
// reach the memory directly, as they do plain RAM.
package parityram
