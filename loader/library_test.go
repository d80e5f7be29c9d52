package loader_test

import (
	"bytes"
	"io/fs"
	"strings"
	"testing"

	"wirewrap/loader"
	"wirewrap/machines"
)

// Format makes the checks of the text that loading spares the library.
func TestLibraryIsFormatted(t *testing.T) {
	paths, err := fs.Glob(machines.Library, "*/*.hcl")
	if len(paths) == 0 {
		t.Fatalf("the library has no files: %v", err)
	}
	pieces, _ := fs.Glob(machines.Library, "*/pieces/*.hcl")
	for _, path := range append(paths, pieces...) {
		text, _ := machines.Library.ReadFile(path)
		if formatted, err := loader.Format(path, text); !bytes.Equal(formatted, text) {
			t.Errorf("%s is not formatted (error: %v)", path, err)
		}
	}
}

func TestFileCannotPassForTheLibrarys(t *testing.T) {
	const name = "library:deep.hcl"
	l := newLoader("")
	l.Overlay = map[string][]byte{
		name: []byte("version = " + strings.Repeat("(", 100) + "1" + strings.Repeat(")", 100) + "\n"),
	}
	if found := l.Check(name); !strings.Contains(found.Error(), "nested more than") {
		t.Errorf("got %q", found.Error())
	}
}
