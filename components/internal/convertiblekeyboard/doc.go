// Package convertiblekeyboard is the PC Convertible's 78 keys and the logic that scans them.
//
// The host's presses wait in a queue. Each is debounced and put on the code pins, and the next
// waits until the guest has taken it. layout.go maps the host's keys to the matrix.
package convertiblekeyboard
