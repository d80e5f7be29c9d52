// Package crc16 computes the check of a PCjr cartridge, CRC-16/CCITT-FALSE.
package crc16
