// Package cpm writes and reads the files of a CP/M 2.2 disk, in a flat image.
//
// It knows disks with sectors of 256 bytes, up to 256 blocks of 1 KB, and 64 directory entries.
package cpm
