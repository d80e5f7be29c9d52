// Package snapshot reads and writes saved states and recordings. Both are JSON, compressed
// with gzip, and say which machine they belong to.
package snapshot
