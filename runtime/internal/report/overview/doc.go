// Package overview arranges a plan the way a manual would: parts, address maps and interrupt routes.
package overview
