package examples_test

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/play"
)

var load = loader.New(components.Builtin(), machines.Library)

// files lists the examples' files of some extensions. A folder with Go in it brings parts
// of its own, and its own test.
func files(t *testing.T, extensions ...string) (paths []string) {
	t.Helper()
	if err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != "." {
			if sources, _ := filepath.Glob(filepath.Join(path, "*.go")); len(sources) > 0 {
				return filepath.SkipDir
			}
		} else if slices.Contains(extensions, filepath.Ext(path)) {
			paths = append(paths, path)
		}
		return err
	}); err != nil || len(paths) == 0 {
		t.Fatalf("found %d files: %v", len(paths), err)
	}
	return paths
}

func TestScenarios(t *testing.T) {
	for _, path := range files(t, ".hcl") {
		if problems := load.Check(path); problems.HasErrors() {
			t.Error(problems)
			continue
		}
		scenarios, err := load.Scenarios(path)
		if err != nil {
			t.Error(err)
		}
		for _, sc := range scenarios {
			t.Run(filepath.ToSlash(path)+"#"+sc.Name, func(t *testing.T) {
				t.Parallel()
				player, err := play.Start(sc)
				if err != nil {
					t.Fatal(err)
				}
				if err := player.Run(t.Context()); err != nil {
					t.Fatalf("%v\n%s", err, play.Quote(player.Session.Transcript()))
				}
			})
		}
	}
}

// A source without a binary of its name is one that others include.
func TestBinariesMatchTheirSources(t *testing.T) {
	for _, path := range files(t, ".asm", ".z80") {
		binary := strings.TrimSuffix(path, filepath.Ext(path)) + ".bin"
		committed, err := os.ReadFile(binary)
		if os.IsNotExist(err) {
			continue
		}
		t.Run(filepath.ToSlash(path), func(t *testing.T) {
			t.Parallel()
			if !bytes.Equal(machinetest.Assemble(t, path), committed) {
				t.Errorf("%s is not what %s assembles to (read error: %v)", binary, path, err)
			}
		})
	}
}
