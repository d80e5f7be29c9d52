package main

import (
	_ "wirewrap/cmd/wirewrap/internal/heap" // for a quicker start
	"wirewrap/components"
	"wirewrap/machines"
	"wirewrap/runtime/cli"
)

func main() { cli.Main(components.Builtin(), machines.Library) }
