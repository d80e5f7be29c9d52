// Package cassette is an audio cassette recorder whose tapes are WAV files.
//
// wav.go reads and extends the file. signal.go turns its sound into a list of the times at
// which the level changes, and such a list back into sound. recorder.go plays that list as a
// waveform while the motor runs, and adds the edges that it records after the end.
package cassette
