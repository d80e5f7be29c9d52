// Package startup prepares the process for loading a machine, when it is imported. Most of a short
// run goes on touching memory for the first time, and each step here saves some of that. None
// changes what the program does.
//
// Go initialises packages in the order of their paths, as far as their imports allow. This one
// imports nothing of the project, so it comes before package sim and all that depend on that.
package startup
