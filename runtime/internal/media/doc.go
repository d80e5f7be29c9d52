// Package media ties the drives of a session to files on the host, so that nothing
// a guest writes is lost.
//
// A file is locked for as long as it is in a drive, and is written back by replacing
// it whole. Data that cannot go back to its file is kept in another, and the user is
// told where.
package media
