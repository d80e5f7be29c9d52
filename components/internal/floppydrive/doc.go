// Package floppydrive is a diskette drive: its spindle, its head carriage, its
// sensors and the diskette in it.
//
// The drive does not tick. It keeps the times at which the disk will be up to speed and the
// head settled, and a controller asks for those and for whole tracks through a floppy.Cable.
// door.go is the host's side, which inserts, ejects and saves images.
package floppydrive
