package cli

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"wirewrap/runtime/internal/hostio/outfile"
)

// machineFiles replaces each folder among the arguments by the machine files under it.
func machineFiles(args []string) (paths []string, err error) {
	for _, arg := range args {
		if !outfile.IsFolder(arg) {
			paths = append(paths, arg)
			continue
		}
		found, err := filesUnder(arg)
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			return nil, fmt.Errorf("there are no .hcl files in %s", arg)
		}
		paths = append(paths, found...)
	}
	return paths, nil
}

// filesUnder returns the .hcl files in a folder and below. It skips other Go modules, whose
// machines need a build with their own parts.
func filesUnder(folder string) (paths []string, err error) {
	err = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		path := filepath.Join(folder, name)
		if name != "." && isGoModule(path) {
			return fs.SkipDir
		}
		if err == nil && !entry.IsDir() && strings.EqualFold(filepath.Ext(name), ".hcl") {
			paths = append(paths, path)
		}
		return err
	})
	return paths, err
}

func isGoModule(path string) bool {
	_, err := os.Stat(filepath.Join(path, "go.mod"))
	return err == nil
}
