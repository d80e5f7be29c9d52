// Package session is the host's side of one running machine: input, typing, sound,
// screens and whatever else is attached. Every front end drives a machine through it.
//
// A session runs the machine in stretches. Between them it mixes the sound, calls the [Extra]s,
// gives scheduled inputs and types the next key. It does these at instants of emulated time that
// it chooses itself, so the machine behaves the same however the caller divides up the run.
package session
