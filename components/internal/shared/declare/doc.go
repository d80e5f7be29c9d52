// Package declare shortens the long attribute lists of mechanical parts.
package declare
