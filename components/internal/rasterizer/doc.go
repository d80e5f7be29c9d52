// Package rasterizer is the kind "raster": video logic that a board describes in formulas.
//
// The beam comes from a 6845, or from counters of the part's own. For each cell under it the part
// fetches up to four bytes and works out the colour of each dot. It remembers each formula's
// results by the bits that the formula reads, and the addresses along each line, so most cells cost
// a few table look-ups.
//
// The part has no state that the guest could notice: its pins are functions of time.
package rasterizer
