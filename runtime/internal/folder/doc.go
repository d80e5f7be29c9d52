// Package folder makes disks of the files in a folder or a zip, and keeps what a guest writes there.
//
// [Open] lists a [Folder]. A [Format] is a disk that one of a machine's drives may take, and
// [Folder.Disk] fills one. The folder is never changed. Instead, [Watch] follows the disk while it
// is in its drive, says what the guest changed, and saves those files elsewhere.
package folder
