// Package sn76496 is Texas Instruments' complex sound generator.
//
// The output is a waveform. When asked, the chip advances its counters by arithmetic, adds up the
// four voices and says when the sum will next change. voices.go has the counters and the noise
// register.
package sn76496
