// Package keystest holds the checks that every keyboard must pass.
package keystest
