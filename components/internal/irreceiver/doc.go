// Package irreceiver is an infra-red receiver tuned to 40 kHz.
//
// A keyboard's signal arrives already demodulated, and is passed on. The test input carries a
// real carrier, which is detected by timing its rising edges.
package irreceiver
