// Package typeahead tells the host when the guest has room for another keystroke.
//
// It peeks at the head and tail pointers of the firmware's keyboard buffer. Pasted text then
// waits while the buffer is nearly full, and is not lost.
package typeahead
