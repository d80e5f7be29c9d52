// Package syntax parses a machine file's text with HCL's parser. A scan of the tokens comes
// first. It bounds the parser's work, explains common slips, and replaces the numbers that HCL
// lacks (0x3F8, 3F8h, 128 KB) with zeros of the same length. The evaluator reads those numbers
// from the original text, by their position.
package syntax
