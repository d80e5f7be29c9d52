// Package startup prepares the process for loading a machine. Most of a short run goes on touching
// memory for the first time, and each step here saves some of that. None changes what the program
// does.
package startup
