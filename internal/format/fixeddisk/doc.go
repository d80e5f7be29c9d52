// Package fixeddisk knows the geometry and the partition table of a flat fixed-disk image.
package fixeddisk
