// Package ata is a fixed disk with an 8-bit ATA interface.
package ata
