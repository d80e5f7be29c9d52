// Package addressing does the arithmetic of address decodes: bit patterns, overlap and cover.
// It splits a decode into aligned blocks, which keeps the answers exact even when some address
// bits are ignored.
package addressing
