// Package schema declares the blocks and attributes of the language, with a line of
// documentation for each. The loader checks files against these tables, and the editor support
// offers completions from them.
package schema
