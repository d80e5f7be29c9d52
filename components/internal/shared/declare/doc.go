// Package declare shortens the long attribute lists of mechanical parts.
//
// Each function returns a sim.Attribute with its default and its limits filled in.
package declare
