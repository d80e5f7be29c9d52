// Package fat lays out new FAT12 and FAT16 volumes, as DOS would format them.
//
// A [Volume] describes the shape. Writing it fills in the boot sector and the tables, and
// copies in a tree of files, each in one piece. The package does not read volumes.
package fat
