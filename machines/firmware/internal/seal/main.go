package main

import (
	"encoding/binary"
	"errors"
	"fmt"
	"os"

	"wirewrap/internal/format/crc16"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "seal:", err)
		os.Exit(2)
	}
}

func run(args []string) error {
	if len(args) != 2 {
		return errors.New("usage: seal sum|crc FILE")
	}
	method, path := args[0], args[1]
	image, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if len(image) == 0 || len(image)%512 != 0 {
		return fmt.Errorf("%s: %d bytes is not a whole number of 512-byte blocks", path, len(image))
	}
	switch method {
	case "sum":
		last := len(image) - 1
		image[last] = -sum(image[:last])
	case "crc":
		last := len(image) - 2
		binary.BigEndian.PutUint16(image[last:], crc16.Sum(image[:last]))
	default:
		return fmt.Errorf("unknown method %q: want sum or crc", method)
	}
	return os.WriteFile(path, image, 0o644)
}

func sum(data []byte) (total byte) {
	for _, b := range data {
		total += b
	}
	return total
}
