// Package ne558 is the NE558 quad timer, as game ports use it to measure resistances.
package ne558
