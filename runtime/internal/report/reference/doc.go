// Package reference presents the declarations of the kinds of part.
//
// [Describe] turns a kind into an entry, which the parts command prints as text or as JSON.
// [Markdown] writes docs/parts.md from the same entries, so the manual matches the code.
package reference
