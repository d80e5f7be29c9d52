// Package debugger steps through a machine and looks inside it, by lines of text.
package debugger
