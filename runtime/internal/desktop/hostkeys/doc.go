// Package hostkeys turns presses on the host's keyboard into presses on a machine's.
//
// A key that types a character holds down whichever keys type that character on the
// machine, for as long as it is held. So text comes out as the user's layout says, and
// games still see keys go down and up.
package hostkeys
