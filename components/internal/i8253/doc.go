// Package i8253 is Intel's programmable interval timer.
//
// The counters do not tick. When one is read, written or asked for its output, it works out by
// arithmetic what the clock has done since the last time; see count.go. Each output is a
// waveform, so its edges are scheduled only while something listens.
package i8253
