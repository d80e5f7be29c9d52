// Package components is the registry of the kinds of part that machine files can use.
package components
