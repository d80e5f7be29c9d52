package filewatch_test

import (
	"os"
	"path/filepath"
	"testing"

	"wirewrap/runtime/internal/desktop/filewatch"
)

func TestEveryWayOfSaving(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.hcl")
	write := func(path, text string) error { return os.WriteFile(path, []byte(text), 0o644) }
	var w filewatch.Watcher
	step := func(what string, err error, want bool) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		if got := w.Saved(); got != want {
			t.Errorf("%s: Saved is %v", what, got)
		}
	}
	step("before it is watched", write(path, "one"), false)
	w.Add(path)
	step("untouched", nil, false)

	step("emptied", write(path, ""), false)
	step("being written", write(path, "three"), false)
	step("written in place", nil, true)
	step("already reported", nil, false)

	step("a copy is written", write(path+"~", "seven"), false)
	step("being renamed", os.Rename(path+"~", path), false)
	step("renamed over", nil, true)

	step("moved aside", os.Rename(path, path+"~"), false)
	step("made anew", write(path, "eight"), false)
	step("replaced", nil, true)
}
