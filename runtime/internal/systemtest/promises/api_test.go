package promises

import (
	"bytes"
	"compress/gzip"
	"go/token"
	"go/types"
	"os"
	"path"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"

	"wirewrap/internal/testenv"
)

// apiFile names the file with the types of one of the release's packages, as the compiler
// exports them.
func apiFile(importPath string) string {
	return "testdata/released/" + path.Base(importPath) + ".types.gz"
}

// publicPackages are those of the release that another module can import and that export a name.
var publicPackages = []string{
	"wirewrap/components",
	"wirewrap/loader",
	"wirewrap/machines",
	"wirewrap/runtime/headless",
	"wirewrap/runtime/sim",
	"wirewrap/runtime/sim/simtest",
}

// loadAPI returns the types of the public packages of the module in a folder.
func loadAPI(t *testing.T, dir string) (api []*types.Package) {
	mode := packages.NeedName | packages.NeedFiles | packages.NeedTypes
	loaded, err := packages.Load(&packages.Config{Dir: dir, Mode: mode}, publicPackages...)
	check(t, err)
	for _, p := range loaded {
		for _, err := range p.Errors {
			t.Fatal(err)
		}
		// Looking at the files makes go test run this again when one of them changes.
		for _, file := range p.GoFiles {
			_, err := os.Stat(file)
			check(t, err)
		}
		api = append(api, p.Types)
	}
	if len(api) != len(publicPackages) {
		t.Fatalf("%d of the %d packages were found", len(api), len(publicPackages))
	}
	return api
}

func writeAPI(t *testing.T, p *types.Package) {
	var file bytes.Buffer
	compressor := gzip.NewWriter(&file)
	// With no file set, the data holds no paths of the machine that made it.
	check(t, gcexportdata.Write(compressor, nil, p))
	check(t, compressor.Close())
	check(t, os.WriteFile(apiFile(p.Path()), file.Bytes(), 0o666))
}

func readAPI(t *testing.T, importPath string) *types.Package {
	data := bytes.NewReader(readFile(t, apiFile(importPath)))
	p, err := gcexportdata.Read(data, token.NewFileSet(), map[string]*types.Package{}, importPath)
	check(t, err)
	if p.Scope().Len() == 0 {
		t.Fatalf("%s holds no names", apiFile(importPath))
	}
	return p
}

func TestGoNamesRemain(t *testing.T) {
	t.Parallel()
	if *releaseSource != "" {
		for _, p := range loadAPI(t, *releaseSource) {
			writeAPI(t, p)
		}
	}
	for _, now := range loadAPI(t, testenv.Root(t)) {
		then := readAPI(t, now.Path())
		for _, change := range apidiff.Changes(then, now).Changes {
			if !change.Compatible {
				t.Errorf("%s: %s", then.Path(), change.Message)
			}
		}
		expectMembersRemain(t, then, now)
	}
}

// expectMembersRemain looks for the fields and methods of each exported type. It covers a type
// that has become an alias of another package's, which apidiff does not look into.
func expectMembersRemain(t *testing.T, then, now *types.Package) {
	for _, name := range then.Scope().Names() {
		oldType, isType := then.Scope().Lookup(name).(*types.TypeName)
		newType := now.Scope().Lookup(name)
		if !isType || !oldType.Exported() || newType == nil {
			continue
		}
		for _, member := range members(oldType.Type()) {
			found, _, _ := types.LookupFieldOrMethod(newType.Type(), true, nil, member.Name())
			if member.Exported() && found == nil {
				t.Errorf("%s: %s.%s is gone", then.Path(), name, member.Name())
			}
		}
	}
}

// members returns a type's methods and fields, with those of the types that it embeds.
func members(t types.Type) (all []types.Object) {
	for _, receiver := range []types.Type{t, types.NewPointer(t)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			all = append(all, method.Obj())
		}
	}
	structure, ok := t.Underlying().(*types.Struct)
	if !ok {
		return all
	}
	for field := range structure.Fields() {
		all = append(all, field)
		if field.Embedded() {
			all = append(all, members(field.Type())...)
		}
	}
	return all
}
