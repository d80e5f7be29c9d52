// Package dosdisk finds the DOS volume and the boot sector in a disk image of any format that a
// drive takes.
package dosdisk
