// Package cli is Wirewrap's whole command line.
//
// A program that has kinds of part or a library of its own gets every command, with the
// window, the debugger and the language server, by calling [Main]:
//
//	registry := components.Builtin()
//	if err := registry.Register(myKind); err != nil {
//		log.Fatal(err)
//	}
//	cli.Main(registry, machines.Library)
package cli
