// Package cartridge is a PCjr program cartridge, with the slot that it goes in.
//
// image.go reads a raw, JRC or PCJrCart file and lays its ROM out in a copy of D0000h to
// FFFFFh. The part serves that copy as plain memory, and its selects pin tells the board which
// 32 KB pieces to decode.
package cartridge
