// Package sweep runs an experiment: one scenario at each point of a matrix of values.
//
// The points run in parallel, and each result is added to a file as it comes. A later sweep skips
// the points whose machine and scenario have the same hashes, which is how it resumes. A matrix
// can be shared among hosts as shards, whose files [Merge] joins.
package sweep
