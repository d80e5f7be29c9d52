// Package console is all that happens between a window and the machines in it: pacing, the
// keyboard and the other controls, the commands, and what is shown and heard. It needs no
// display. One machine is simply a lockstep group of one.
//
// Every input goes through a session, so that what is played here can be recorded.
package console
