// Package paper is what passes between a printer and the host: dots and characters at
// places on a sheet. Package printout turns them into files.
package paper
