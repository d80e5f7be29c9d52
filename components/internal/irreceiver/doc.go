// Package irreceiver is an infra-red receiver tuned to 40 kHz.
package irreceiver
