// Package headless runs a machine from a Go program, as fast as it goes.
package headless
