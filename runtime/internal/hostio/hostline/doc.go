// Package hostline puts files, pseudo-terminals and TCP connections on the far end of a
// machine's serial cables and telephone lines.
//
// Goroutines wait on the outside world and hand what they get to Poll, which runs on the
// machine's goroutine and alone touches the machine. Everything reaches the machine as a
// session input, so a recording replays with nothing attached.
package hostline
