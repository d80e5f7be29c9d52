// Package sn76496 is Texas Instruments' complex sound generator.
package sn76496
