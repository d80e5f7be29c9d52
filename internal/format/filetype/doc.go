// Package filetype recognises well-known kinds of file, so that none is taken for a flat image and
// a refusal can name the true cause.
//
// It goes by a file's signature, and gives a phrase for an error message that says what to do.
package filetype
