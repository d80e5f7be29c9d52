// Package fat lays out new FAT12 and FAT16 volumes, as DOS would format them.
package fat
