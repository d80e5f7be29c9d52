// Package battery is a rechargeable battery that counts the charge which goes in and out.
//
// The board says what current flows. The battery catches up when that changes, and sets a timer
// for the moment at which the charge will next cross one of its two marks.
package battery
