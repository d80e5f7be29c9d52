// Package fixeddisk reads and writes the images of fixed disks: flat ones, and fixed and dynamic
// VHD.
//
// A [Disk] changes its [File] as a drive would change the file on the host, so what is written back
// differs from what was read only where the guest wrote. A flat image has no header, so its
// geometry is worked out from where its partitions end, or else from its size.
package fixeddisk
