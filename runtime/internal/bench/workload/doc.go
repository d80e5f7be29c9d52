// Package workload holds the guests whose speed is measured, and the ways of running them.
package workload
