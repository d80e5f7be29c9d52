// Package cable is the far end of a serial port: it turns the bits on the wires into bytes
// for the host, and back.
package cable
