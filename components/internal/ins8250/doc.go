// Package ins8250 is National's INS8250A asynchronous communications element.
//
// A serial.Channel times the bits of each character, so the baud rate generator never ticks. This
// package adds the registers, the interrupt priorities, the modem lines and loopback.
package ins8250
