// Package fixeddisk knows the geometry and the partition table of a flat fixed-disk image.
//
// Such an image has no header, so [Of] works the geometry out from where its partitions end, or
// else from its size.
package fixeddisk
