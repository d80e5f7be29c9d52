// Package audio carries sound from a machine, which keeps to the wall clock, to a sound
// device, which keeps to its own. It resamples by a fraction of a percent so that the
// two never drift apart.
package audio
