// Package memorypack is memory that can be taken out of the machine: a ROM
// cartridge, or RAM with a battery.
//
// The host inserts and ejects a pack as it does a disk. A ROM pack is served as plain memory. A
// RAM pack goes through a handler that counts changes, so the host knows when to save it.
package memorypack
