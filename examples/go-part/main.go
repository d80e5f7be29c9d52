package main

import (
	"log"

	"wirewrap/components"
	"wirewrap/machines"
	"wirewrap/runtime/cli"
	"wirewrap/runtime/sim"
)

func main() {
	registry, err := newRegistry()
	if err != nil {
		log.Fatal(err)
	}
	library, err := merge(machines.Library, ownLibrary)
	if err != nil {
		log.Fatal(err)
	}
	cli.Main(registry, library)
}

// newRegistry returns Wirewrap's kinds of part together with this program's.
func newRegistry() (*components.Registry, error) {
	registry := components.Builtin()
	for _, kind := range []*sim.Kind{lfsr, barGraphKind, shouterKind, toyKind} {
		if err := registry.Register(kind); err != nil {
			return nil, err
		}
	}
	return registry, nil
}
