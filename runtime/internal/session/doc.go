// Package session is the host's side of one running machine: input, typing, sound,
// screens and whatever else is attached. Every front end drives a machine through it.
//
// All that a session does falls at instants of emulated time that it chooses itself, so
// the machine behaves the same however the caller slices the run.
package session
