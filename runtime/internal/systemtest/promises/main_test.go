package promises

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"wirewrap/components"
	"wirewrap/machines"
	"wirewrap/runtime/cli"
)

var (
	releaseBinary = flag.String("release-binary", "", "write the lists of names from this program")
	releaseSource = flag.String("release-source", "", "write the Go API from this folder")
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"wirewrap": func() { cli.Main(components.Builtin(), machines.Library) },
	})
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// workspace is a folder to run commands in. It starts with a copy of testdata/inputs.
type workspace struct {
	t   *testing.T
	dir string
}

func newWorkspace(t *testing.T) workspace {
	w := workspace{t, t.TempDir()}
	check(t, os.CopyFS(w.dir, os.DirFS("testdata/inputs")))
	return w
}

func (w workspace) path(name string) string { return filepath.Join(w.dir, name) }

func (w workspace) write(name string, data []byte) {
	check(w.t, os.WriteFile(w.path(name), data, 0o666))
}

// run returns what a command prints. Spaces separate its arguments. A command that prints
// something may end with any status, since failures have fields of their own.
func (w workspace) run(line string) []byte {
	w.t.Helper()
	cmd := exec.Command(cmp.Or(*releaseBinary, "wirewrap"), strings.Fields(line)...)
	cmd.Dir = w.dir
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	_, exited := errors.AsType[*exec.ExitError](err)
	if err != nil && (!exited || len(out) == 0) {
		w.t.Fatalf("wirewrap %s: %v\n%s", line, err, &stderr)
	}
	return out
}

func decode[T any](t *testing.T, data []byte) (value T) {
	t.Helper()
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	check(t, decoder.Decode(&value))
	return value
}

// released returns the lines of one of the release's lists.
func released(t *testing.T, list string) []string {
	t.Helper()
	text, err := os.ReadFile("testdata/released/" + list)
	check(t, err)
	return strings.Split(strings.TrimSpace(string(text)), "\n")
}

// expectAllRemain fails for each line of a list that is not among the names. Given a release's
// binary, it writes the list.
func expectAllRemain(t *testing.T, list string, names []string) {
	t.Helper()
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	if *releaseBinary != "" {
		text := strings.Join(names, "\n") + "\n"
		check(t, os.WriteFile("testdata/released/"+list, []byte(text), 0o666))
	}
	for _, line := range released(t, list) {
		if _, found := slices.BinarySearch(names, line); !found {
			t.Errorf("gone: %s", line)
		}
	}
}
