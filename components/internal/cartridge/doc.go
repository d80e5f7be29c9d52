// Package cartridge is a PCjr program cartridge, with the slot that it goes in.
package cartridge
