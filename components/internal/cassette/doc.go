// Package cassette is an audio cassette recorder whose tapes are WAV files.
package cassette
