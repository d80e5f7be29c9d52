// Package buildinfo identifies the build, for the files that record what made them.
package buildinfo
