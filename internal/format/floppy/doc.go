// Package floppy models a diskette as tracks of sectors, reads its image files, and defines the
// cable between a drive and its controller.
//
// Every format is decoded into one [Disk]. A flat, ImageDisk or D88 one keeps enough of its file
// to write it back in the same format; Teledisk, PSI and DSK files are only read. [Layout] gives
// the places of the fields on a track, from which a controller works out when each passes the head.
package floppy
