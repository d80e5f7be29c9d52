package docs_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// layers is the picture in architecture.md, from the top down. A package may import only its
// own tree and the layers below.
var layers = [][]string{
	{"cmd", "examples", "scripts"},
	{"runtime/cli"},
	{"runtime/headless"},
	{"runtime/internal"},
	{"loader", "components", "machines"},
	{"internal"},
	{"runtime/link"},
	{"runtime/sim"},
}

// owners are the only trees that may import some outside libraries.
var owners = map[string]string{
	"github.com/hashicorp/hcl": "loader",
	"github.com/faiface/pixel": "runtime/internal/desktop/window",
	"github.com/gopxl/beep":    "runtime/internal/desktop/speaker",
}

const module = "wirewrap/"

func within(name, tree string) bool { return strings.HasPrefix(name+"/", tree+"/") }

// place returns the layer and the tree that hold a package.
func place(t *testing.T, name string) (layer int, tree string) {
	t.Helper()
	for layer, trees := range layers {
		for _, tree := range trees {
			if within(name, tree) {
				return layer, tree
			}
		}
	}
	t.Fatalf("%s is in no layer", name)
	return 0, ""
}

// chip returns the name of the chip that a package belongs to, or "".
func chip(name string) string {
	rest, found := strings.CutPrefix(name, "components/internal/")
	if !found || within(rest, "shared") {
		return ""
	}
	name, _, _ = strings.Cut(rest, "/")
	return name
}

// imports lists what each package's files import, on any system, leaving tests out.
func imports(t *testing.T) map[string][]string {
	t.Helper()
	all := map[string][]string{}
	err := fs.WalkDir(os.DirFS(".."), ".", func(name string, entry fs.DirEntry, err error) error {
		// A helper for tests, such as rastertest, may put whatever it likes on its bench.
		if err == nil && entry.IsDir() && (entry.Name() == "testdata" || strings.HasSuffix(name, "test")) {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path.Join("..", name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		from := path.Dir(name)
		list := all[from]
		for _, spec := range file.Imports {
			list = append(list, strings.Trim(spec.Path.Value, `"`))
		}
		all[from] = list
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestImportsRunDownTheLayers(t *testing.T) {
	for from, list := range imports(t) {
		for _, to := range slices.Compact(slices.Sorted(slices.Values(list))) {
			for library, owner := range owners {
				if within(to, library) && !within(from, owner) {
					t.Errorf("%s imports %s, which is for %s alone", from, library, owner)
				}
			}
			if to, ours := strings.CutPrefix(to, module); ours {
				checkImport(t, from, to)
			}
		}
	}
}

func checkImport(t *testing.T, from, to string) {
	t.Helper()
	fromLayer, fromTree := place(t, from)
	toLayer, toTree := place(t, to)
	if fromTree != toTree && toLayer <= fromLayer {
		t.Errorf("%s imports %s, which is not below it", from, to)
	}
	if chip(to) != "" && chip(to) != chip(from) && from != "components" {
		t.Errorf("%s imports the chip %s, which only the registry may", from, chip(to))
	}
}

func TestEveryPackageHasItsDocFile(t *testing.T) {
	for name := range imports(t) {
		doc := path.Join("..", name, "doc.go")
		file, err := parser.ParseFile(token.NewFileSet(), doc, nil, parser.ParseComments)
		if err != nil || file.Doc == nil {
			t.Errorf("%s needs a doc.go that says what the package is for", name)
		}
	}
}
