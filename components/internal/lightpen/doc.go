// Package lightpen is a light pen held against a cathode-ray tube.
package lightpen
