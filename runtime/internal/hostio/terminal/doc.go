// Package terminal keeps text from driving a terminal. A machine file, a disk or a file of results
// may come from a stranger, and a control character in it could hide or rewrite what is shown.
package terminal
