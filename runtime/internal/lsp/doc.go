// Package lsp serves the loader's knowledge to editors, over the Language Server Protocol.
//
// The editor's unsaved text is given to the loader as an overlay. Diagnostics, completions, hovers
// and definitions all come from the loader, so the editor and the command line agree.
package lsp
