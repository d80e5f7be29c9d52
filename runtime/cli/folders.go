package cli

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// machineFiles replaces each folder among the arguments by the machine files under it.
func machineFiles(args []string) (paths []string, err error) {
	for _, arg := range args {
		if info, err := os.Stat(arg); err != nil || !info.IsDir() {
			paths = append(paths, arg)
			continue
		}
		before := len(paths)
		err := fs.WalkDir(os.DirFS(arg), ".", func(path string, entry fs.DirEntry, err error) error {
			// Another Go module's machines need its own build, with its own parts.
			if _, absent := os.Stat(filepath.Join(arg, path, "go.mod")); absent == nil && path != "." {
				return fs.SkipDir
			}
			if err == nil && !entry.IsDir() && strings.EqualFold(filepath.Ext(path), ".hcl") {
				paths = append(paths, filepath.Join(arg, path))
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		if len(paths) == before {
			return nil, fmt.Errorf("there are no .hcl files in %s", arg)
		}
	}
	return paths, nil
}
