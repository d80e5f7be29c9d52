// Package speaker turns the level on a wire into samples. It uses only integers, so
// every host gives the same ones.
//
// Each change of level is drawn as a smooth step with nothing above 20 kHz, so that high notes do
// not alias. pulse.go computes the shape of that step, and synth.go adds the steps together and
// filters them.
package speaker
