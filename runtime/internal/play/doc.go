// Package play acts out a scenario on a session and reports what came of it.
//
// [New] turns each step into a task for one machine, so a step that the machine cannot take is
// refused before anything runs. The [Player] then begins each task in turn, and runs the session
// until the task has ended or the scenario's time is up. Measures watch from the start, and
// [Player.Result] gathers them with the machine's counters.
package play
