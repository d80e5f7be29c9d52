package promises

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"testing"
)

// readFile returns a file's contents, uncompressed if they are gzip.
func readFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	reader, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return data
	}
	data, err = io.ReadAll(reader)
	check(t, err)
	return data
}

// leaves returns every string, number and boolean of a JSON document, as JSON, by its path.
// A path is written as ["points"][0]["status"].
func leaves(t *testing.T, document []byte) map[string]string {
	t.Helper()
	found := map[string]string{}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		switch value := value.(type) {
		case nil:
		case map[string]any:
			for key, member := range value {
				walk(fmt.Sprintf("%s[%q]", path, key), member)
			}
		case []any:
			for i, item := range value {
				walk(fmt.Sprintf("%s[%d]", path, i), item)
			}
		default:
			text, err := json.Marshal(value)
			check(t, err)
			found[path] = string(text)
		}
	}
	walk("", decode[any](t, document))
	return found
}

// expectNothingLost fails unless every value in the stored document is in the other, unchanged.
func expectNothingLost(t *testing.T, stored, read []byte) {
	t.Helper()
	want := leaves(t, stored)
	got := leaves(t, read)
	if len(want) == 0 {
		t.Error("the stored file is empty")
	}
	for path, value := range want {
		if got[path] != value {
			t.Errorf("%s was stored as %.60s, and is read as %.60s", path, value, got[path])
		}
	}
}
