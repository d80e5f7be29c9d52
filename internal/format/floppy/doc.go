// Package floppy models a diskette as tracks of sectors, reads and writes its image
// files (flat, ImageDisk and D88), and defines the cable between a drive and its
// controller.
//
// Every format is decoded into one [Disk], which keeps enough of its file to write it back in
// the same format. [Layout] gives the places of the fields on a track, from which a controller
// works out when each passes the head.
package floppy
