// Package floppy models a diskette as tracks of sectors, reads and writes its image
// files (flat, ImageDisk and D88), and defines the cable between a drive and its
// controller.
package floppy
