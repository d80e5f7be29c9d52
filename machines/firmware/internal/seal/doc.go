// Seal writes the check bytes at the end of an assembled ROM image.
//
//	seal sum FILE   the last byte makes all the bytes add up to zero
//	seal crc FILE   the last two bytes are a PCjr cartridge's CRC
package main
