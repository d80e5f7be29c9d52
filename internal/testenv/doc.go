// Package testenv finds the test material that is kept outside the project.
//
// Environment variables name the folders of processor vectors and outside software. A test that
// needs something which is absent is skipped.
package testenv
