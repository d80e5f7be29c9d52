// Package probe finds the nets and buses that a user names, for tracing and debugging.
package probe
