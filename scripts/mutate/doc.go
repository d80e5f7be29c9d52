// Mutate measures how many small deliberate bugs the project's tests notice.
//
// It copies the last commit to a temporary folder, draws a seeded sample of mutations from the
// kernel, the loader and the chips, and builds the tests with each in turn. docs/testing.md
// gives the method and the figure.
package main
