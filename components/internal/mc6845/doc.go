// Package mc6845 is the Motorola 6845 CRT controller, and Hitachi's HD46505S.
package mc6845
