// Package speaker turns the level on a wire into samples. It uses only integers, so
// every host gives the same ones.
package speaker
