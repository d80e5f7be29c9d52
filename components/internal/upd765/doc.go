// Package upd765 is NEC's µPD765A floppy disk controller, with its data separator.
package upd765
