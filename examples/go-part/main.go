package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/headless"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: go-part FILE")
	}
	if err := test(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func test(path string) error {
	registry := components.Builtin()
	if err := registry.Register(lfsr); err != nil {
		return err
	}
	scenarios, err := loader.New(registry, machines.Library).Scenarios(path)
	if err != nil {
		return err
	}
	for _, scenario := range scenarios {
		measures, err := headless.Play(context.Background(), scenario)
		if err != nil {
			return err
		}
		fmt.Println("ok", scenario.Name, measures)
	}
	return nil
}
