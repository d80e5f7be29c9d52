// Package lightpen is a light pen held against a cathode-ray tube.
//
// It asks the video source when the beam will pass the pen, and sets a timer for that moment. If
// the screen is lit there, it pulses its output.
package lightpen
