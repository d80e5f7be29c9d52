// Package lcdcontroller is the PC Convertible's LCD controller, which passes for either of
// IBM's display adapters.
package lcdcontroller
