package main

import (
	"embed"
	"io/fs"
	"testing/fstest"
)

// ownLibrary holds machines and cards that any file or command can then use by name.
//
//go:embed library
var ownLibrary embed.FS

// merge returns the files of several libraries as one. Where two have the same path, the later wins.
func merge(libraries ...fs.FS) (fs.FS, error) {
	merged := fstest.MapFS{}
	for _, library := range libraries {
		err := fs.WalkDir(library, ".", func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			data, err := fs.ReadFile(library, path)
			merged[path] = &fstest.MapFile{Data: data}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return merged, nil
}
