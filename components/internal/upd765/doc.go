// Package upd765 is NEC's µPD765A floppy disk controller, with its data separator.
//
// chip.go holds the registers and the command, execution and result phases, and command.go
// decodes the commands. seek.go steps the four units and polls RDY. A command that uses the
// head is a state machine on one timer: transfer.go finds the sector, field.go moves its bytes,
// and format.go writes a new track.
package upd765
