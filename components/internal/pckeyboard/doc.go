// Package pckeyboard is the 83-key keyboard of the IBM PC and XT.
package pckeyboard
