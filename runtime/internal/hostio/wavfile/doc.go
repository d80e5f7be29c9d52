// Package wavfile streams a machine's sound to a WAV file: 16 bits, mono, at sim.SampleRate.
package wavfile
