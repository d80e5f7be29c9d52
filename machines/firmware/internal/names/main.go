package main

import (
	"errors"
	"fmt"
	"os"

	"wirewrap/internal/format/symbols"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "names:", err)
		os.Exit(2)
	}
}

func run(args []string) error {
	if len(args) != 2 {
		return errors.New("usage: names IMAGE MAP")
	}
	image, err := os.Stat(args[0])
	if err != nil {
		return err
	}
	text, err := os.ReadFile(args[1])
	if err != nil {
		return err
	}
	table, err := symbols.Parse(text)
	if err != nil {
		return fmt.Errorf("%s: %w", args[1], err)
	}
	for _, s := range table.Symbols {
		offset := s.Stored
		if table.Origin != nil {
			offset -= *table.Origin
		}
		// What lies outside the image is a variable.
		if int64(offset) < image.Size() {
			fmt.Printf("%04X %s\n", offset, s.Name)
		}
	}
	return nil
}
