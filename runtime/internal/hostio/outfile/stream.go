package outfile

import "os"

// File is an output that is written as a run goes.
type File struct {
	*os.File
	// Shared is true if it is the program's own standard output or error, which Close leaves open.
	Shared bool
}

// Create empties a file or makes it.
func Create(path string) (File, error) { return open(path, os.O_TRUNC) }

// Append opens a file to add to its end, or makes it.
func Append(path string) (File, error) { return open(path, os.O_APPEND) }

func open(path string, flag int) (File, error) {
	// If the program's own output is redirected to this file, opening it again would have the two
	// write over each other.
	if info, err := os.Stat(path); err == nil && standardStream(info) != nil {
		return File{File: standardStream(info), Shared: true}, nil
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|flag, 0o666)
	return File{File: file}, err
}

// Close closes the file, unless it is shared.
func (f File) Close() error {
	if f.Shared {
		return nil
	}
	return f.File.Close()
}
