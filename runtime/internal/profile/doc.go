// Package profile finds where a guest's time goes.
//
// A [Profiler] looks at each processor between its steps, so it counts every clock exactly and
// takes no samples. It charges the clocks of a step, by their causes, to the instruction and to the
// calls that led there. Those it follows from the stack pointer, without reading the guest's stack.
// It changes nothing in the machine, and a machine without one pays nothing.
//
// Names are given when the profile is read. A [Program] with an image is recognised by its bytes
// wherever it is loaded, which serves alike for a ROM, a banked ROM and a program under DOS.
package profile
