// Package modem is the microcontroller and line interface of IBM's internal modems for the
// PCjr and the PC Convertible. The UART beside it on the card is a part of its own.
//
// terminal.go faces the UART, commands.go runs command lines, call.go steps through a call,
// and line.go faces the host's telephone exchange.
package modem
