// Package testenv finds the test material that is kept outside the project.
package testenv
