// Package cable is the far end of a serial port: it turns the bits on the wires into bytes
// for the host, and back.
//
// Bytes from the host wait in a queue, and go out one at a time while the guest is ready. The
// cable takes its speed and format from the UART that it is linked to. The host reaches it as a
// remote.Port.
package cable
