// Package lockstep runs several machines side by side in emulated time, and finds when their
// screens first differ.
//
// A [Group] runs each machine on its own goroutine for a few emulated milliseconds, and waits for
// all of them. Between these stretches it compares each screen with the first machine's, and
// samples the counters for the report's charts.
package lockstep
