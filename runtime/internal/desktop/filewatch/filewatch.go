package filewatch

import (
	"io/fs"
	"os"
)

// Watcher follows a set of files. The zero Watcher has none.
type Watcher struct {
	files   map[string]fs.FileInfo // nil while the file is missing
	pending bool
}

// Add follows more files, from the state that they are in now.
func (w *Watcher) Add(paths ...string) {
	if w.files == nil {
		w.files = map[string]fs.FileInfo{}
	}
	for _, path := range paths {
		if _, known := w.files[path]; !known {
			w.files[path], _ = os.Stat(path)
		}
	}
}

// Saved reports a change once the files have been left alone from one call to the next,
// so that a save in progress is not read.
func (w *Watcher) Saved() bool {
	changing := false
	for path, before := range w.files {
		now, _ := os.Stat(path)
		changing = changing || !same(before, now)
		w.files[path] = now
	}
	saved := w.pending && !changing
	w.pending = changing
	return saved
}

func same(a, b fs.FileInfo) bool {
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	return os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}
