// Package probe finds the nets and buses that a user names, for tracing and debugging.
//
// A name may be a card, a part, a pin or a wire expression. It is looked up in the plan, and
// becomes expressions that a machine can watch.
package probe
