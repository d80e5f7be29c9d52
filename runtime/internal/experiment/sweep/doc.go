// Package sweep runs the points of an experiment in parallel, keeps their results so that
// it can resume, and merges the results of shards.
package sweep
