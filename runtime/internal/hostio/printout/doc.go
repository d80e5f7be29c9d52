// Package printout collects a printer's pages and writes them as PDF, PNG or text.
//
// A [Stack] receives what the printer prints and keeps it as pages. An [Output] writes those
// to files whenever the printer has been idle for a while, and again at the end.
package printout
