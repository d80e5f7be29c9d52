// Package sim is the simulation kernel and the contract between it and a part.
//
// A part is declared as a [Kind]: attributes, pins and address regions as data,
// and a Build function that is handed a [Context]. A [Board] lists parts, their
// wiring and their decodes; [Build] compiles it into a [Machine].
//
// # Time
//
// Nothing ticks. A processor ([Core]) runs to the next deadline. Any other part
// catches up when it is accessed or when one of its own timers ([Timer]) falls
// due. Before a processor reaches a part through a bus, every earlier event has
// happened, and [Context.Now] is the time of the access.
//
// # Waiting
//
// Most wait states are known when an access starts, and [Master.Read] returns them. Three
// kinds are not: a decode's READY wire, a memory that is busy with another master
// ([Context.CycleTime]), and a bus that has been given away ([Context.Handover]). A [Cycle]
// can wait for those. A processor runs one with [Master.Run] when [Core.Exact] says so, and
// any other master with [Master.Start].
//
// # Wires
//
// [Output.Set] takes effect when the part's callback returns, so outputs set
// together change together and a part is never re-entered by its own wiring.
// Changes then spread in rounds: all the inputs of one round have their new
// values before any part hears of them. A part with a short delay can often do without a
// timer for it ([Output.SetEarly]).
//
// An output that changes with time alone is a waveform ([Context.Waveform]): the
// part says what the level is and when it next changes, and the kernel schedules
// those edges only while some input depends on them. Sound is such a wire, sixteen
// bits wide. A clock pin ([ClockInput]) counts ticks by arithmetic when its wire
// selects a clock, and by edges otherwise.
//
// A [Formula] is an input that the part evaluates many times over, for values of its own
// [Argument] pins, such as each place on a screen. That spreads nothing and takes no events.
//
// What wires cannot carry at speed, such as a raster or a diskette's track, goes
// over a link: one part offers a Go interface ([Offer]) and another accepts it
// ([Accept]).
//
// # State
//
// A part keeps what it must remember in a struct of exported fields, given to
// [Context.State], and bulk bytes in slices given to [Context.Memory]. The kernel
// saves those along with the part's outputs, timers and counters. Results must not
// depend on how a run is sliced, on saving and restoring, or on who is watching.
//
// # Drawing and sound
//
// Work that only the host sees is put off where it can be. [Context.PresentationWatch] hears a
// sound's edges, and a [Follower] reads a screen's memory, without stopping a processor each time.
//
// # The host
//
// A part reaches nothing outside the machine. It exposes interfaces ([Screen],
// [Keyboard], [Speaker], [Drive], [Control]) that the host finds with [Devices].
package sim
