package main

import (
	"wirewrap/components"
	"wirewrap/machines"
	"wirewrap/runtime/cli"
)

func main() { cli.Main(components.Builtin(), machines.Library) }
