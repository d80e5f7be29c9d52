// Package promises tests that what worked with release 5a85992 still works.
//
// The files in testdata/released list that release's Go API, its JSON fields and CSV columns,
// and the names inside its library. Those in testdata/stored were written by its binary, and
// stand for users' files. None of them is ever made again from later code.
//
// The lists come from these same tests, run on a release:
//
//	go test -run Remain -release-binary PATH -release-source FOLDER
package promises
