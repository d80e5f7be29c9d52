// Package inspect is what a processor shows to the debugger and to scenarios.
//
// A processor calls ctx.Expose(ctx.Name(), p); the host finds it with
// sim.Devices[inspect.Processor]. Addresses are linear, on the processor's memory bus.
package inspect
