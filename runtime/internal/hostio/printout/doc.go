// Package printout collects a printer's pages and writes them as PDF, PNG or text.
package printout
