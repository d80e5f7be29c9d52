// Package archive reads zip and gzip files in memory, within limits.
//
// [Unpack] finds the one image that a drive or a ROM wants in either kind. [OpenZip] gives all
// the files of a zip. Sizes are checked before any memory is taken, so a small archive that
// expands hugely is refused.
package archive
