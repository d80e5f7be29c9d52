// Package memorypack is memory that can be taken out of the machine: a ROM
// cartridge, or RAM with a battery.
package memorypack
