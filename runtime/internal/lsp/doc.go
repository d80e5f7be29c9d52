// Package lsp serves the loader's knowledge to editors, over the Language Server Protocol.
package lsp
