// Package fat lays out new FAT12 and FAT16 volumes, as DOS would format them, and reads old ones.
//
// A [Volume] describes the shape. Writing it fills in the boot sector and the tables, and
// copies in a tree of files, each in one piece. A [Reader] lists and reads a volume's files
// by their short names.
package fat
