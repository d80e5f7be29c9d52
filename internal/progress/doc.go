// Package progress is the contract between a board's program-port part and the host.
//
// The open DOS and CP/M write progress codes to a spare port, as a self-test does. The part turns
// them into a [Status], and also holds the [Setup] in which a machine file says how the machine
// runs programs.
package progress
