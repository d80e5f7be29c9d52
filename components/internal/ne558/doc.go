// Package ne558 is the NE558 quad timer, as game ports use it to measure resistances.
//
// A trigger starts four pulses, each as long as its resistance makes it. One timer waits for
// whichever will end first.
package ne558
