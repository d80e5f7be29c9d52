// Package snapshot reads and writes saved states and recordings.
//
// A state is a machine at one instant. A recording is the inputs that a machine was given,
// each with its time, so replaying them repeats the run. Both are JSON, compressed with gzip.
//
// Each file lists the hardware that it was made on, and is refused on other hardware. It also
// holds the library's firmware, so that it still opens after a later release has changed that.
package snapshot
