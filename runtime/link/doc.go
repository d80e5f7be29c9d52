// Package link holds the contracts that let a part work with the library's displays, with its
// serial ports and with the debugger. Package sim describes how to write the part itself.
//
// # Driving a display
//
// Declare a sim.LinkOut pin whose Protocol is [VideoProtocol], and offer a [VideoSource] on it:
//
//	sim.Offer[link.VideoSource](ctx, "video", source)
//
// A board wires that pin to the video pin of a crt or an lcd, or of a display slot. The window,
// screenshots and the steps that wait for text then work as they do for any other machine.
//
// # Sitting on a serial line
//
// The bits travel on ordinary pins. A line rests at 1, called mark. A character is a start bit
// of 0, then [SerialFormat.Payload] from its lowest bit up, then stop bits of 1.
//
// A device can follow the speed and format that the guest has programmed into a UART. It declares
// a sim.LinkIn pin whose Protocol is [SerialProtocol], and accepts a [SerialPort] on it:
//
//	ports := sim.Accept[link.SerialPort](ctx, "uart")
//
// A UART offers a SerialPort on a sim.LinkOut pin, so that the library's cable can follow it.
//
// # Being a processor
//
// sim.Context.Processor is enough to run. To be stepped by the debugger and started by a
// scenario's load step, also expose a [Processor] under the part's name:
//
//	ctx.Expose(ctx.Name(), processor)
//
// The module examples/go-part has a small part and a test for each of the three.
package link
