// Package floppydrive is a diskette drive: its spindle, its head carriage, its
// sensors and the diskette in it.
package floppydrive
