// Package quickparse reads the part of HCL that the library is written in, in one pass and with no
// list of tokens. It gives the tree that HCL's own parser would, places included, in a fraction of
// the time and memory. That matters because every run starts by reading the library.
//
// It reports no mistakes. It declines a text that has one, or that has anything else it does not
// know, and the caller then turns to HCL's parser. It does not know heredocs, splats, template
// directives, exponents, comments other than #, or characters beyond ASCII outside a comment.
package quickparse
