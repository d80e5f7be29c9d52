package loader

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"path"
	"strings"
	"sync"

	"wirewrap/loader/internal/hostfile"
)

// library finds definitions among the embedded files. It parses a file only when
// something in it is wanted, which keeps start-up short however large it grows.
type library struct {
	source fs.FS
	once   sync.Once
	index  map[string]map[string]*libraryFile // by kind of block, then name
	pieces map[string]map[string]*libraryFile // likewise, for what is only part of a board
}

type libraryFile struct {
	once     sync.Once
	path     string
	parsed   *file
	problems report
}

func (l *library) entries(kind string) map[string]*libraryFile {
	l.once.Do(func() {
		l.index = map[string]map[string]*libraryFile{
			"machine": {}, "card": {}, "connector": {}, "circuit": {},
		}
		l.pieces = map[string]map[string]*libraryFile{"machine": {}, "card": {}}
		if l.source == nil {
			return
		}
		// What cannot be read is not in the library, and is reported by name when wanted.
		var text bytes.Buffer // One serves for all, as most files are never wanted.
		_ = fs.WalkDir(l.source, ".", func(path string, _ fs.DirEntry, err error) error {
			if err == nil && isMachineFile(path) && l.readInto(&text, path) == nil {
				l.scan(&libraryFile{path: path}, text.Bytes())
			}
			return nil
		})
	})
	return l.index[kind]
}

// readInto replaces a buffer's contents with a file's.
func (l *library) readInto(text *bytes.Buffer, path string) error {
	f, err := l.source.Open(path)
	if err != nil {
		return err
	}
	text.Reset()
	_, err = text.ReadFrom(f)
	return errors.Join(err, f.Close())
}

// piecesFolder holds what a long board is split into, and what several cards share. A piece can be
// extended, but it cannot run by itself, so it is neither listed nor suggested.
const piecesFolder = "pieces"

// piece returns the file of the piece that a definition names, or nil.
func (l *library) piece(kind, name string) *libraryFile {
	if l.entries(kind) == nil {
		return nil
	}
	return l.pieces[kind][name]
}

// scan indexes a file without parsing it. The library is formatted, so each definition starts a line.
func (l *library) scan(f *libraryFile, text []byte) {
	isPiece := path.Base(path.Dir(f.path)) == piecesFolder
	for line := range bytes.Lines(text) {
		if line[0] < 'a' {
			continue // Most lines are indented, or comments.
		}
		kind, rest, _ := bytes.Cut(line, []byte(` "`))
		names := l.index[string(kind)]
		if pieces := l.pieces[string(kind)]; pieces != nil && isPiece {
			names = pieces
		}
		if names != nil {
			name, _, _ := bytes.Cut(rest, []byte(`"`))
			names[string(name)] = f
		}
	}
}

func (l *library) find(r *report, kind, name string) *block {
	f := cmp.Or(l.entries(kind)[name], l.piece(kind, name))
	if f == nil {
		return nil
	}
	f.once.Do(func() {
		f.parsed = &file{name: libraryPrefix + f.path, library: true}
		if raw, err := l.read(f.path); err == nil {
			parseFile(&f.problems, f.parsed, raw)
		} else {
			f.problems.errorf(site{}, "%s cannot be read: %v", f.parsed.name, err)
		}
	})
	for _, d := range f.problems.list {
		r.add(d)
	}
	return f.parsed.definition(kind, name)
}

func (l *library) read(path string) ([]byte, error) {
	if l.source == nil {
		return nil, fs.ErrNotExist
	}
	data, err := fs.ReadFile(l.source, strings.TrimPrefix(path, libraryPrefix))
	return data, hostfile.WithoutPath(err)
}

func (f *file) definition(kind, name string) *block {
	if f.body != nil {
		for _, b := range f.body.blocks {
			if b.kind == kind && b.name() == name {
				return b
			}
		}
	}
	return nil
}

// lookup finds a definition as the file at a site sees it, or reports that there is
// none. It passes over skip, so that a machine may extend the library's of its own name.
func (r *resolver) lookup(kind, name string, at site, skip *block) *block {
	from := at.file
	if from == nil {
		from = r.entry
	}
	if b := r.find(kind, name, from, skip); b != nil {
		return b
	}
	if skip != nil && skip.name() == name {
		return skip
	}
	known := sortedKeys(r.loader.library.entries(kind))
	for _, f := range from.withIncludes() {
		for _, b := range f.body.all(kind) {
			if b != skip {
				known = append(known, b.name())
			}
		}
	}
	d := r.errorf(at, "there is no %s called %q", kind, name)
	if other := r.openFileWith(kind, name); other != nil {
		d.hint("%s has one. A file sees only those that its `include` names.", other.name)
	} else if d.suggest(name, known).Suggestion == "" {
		d.hint("`wirewrap list` shows the library.")
	}
	return nil
}

// find returns the definition, other than skip, that a name means in a file, or nil.
func (r *resolver) find(kind, name string, from *file, skip *block) *block {
	for _, f := range from.withIncludes() {
		if b := f.definition(kind, name); b != nil && b != skip {
			return b
		}
	}
	if b := r.loader.library.find(&r.report, kind, name); b != skip {
		return b
	}
	return nil
}

// openFileWith returns a file that has been read and holds a definition, or nil.
func (r *resolver) openFileWith(kind, name string) *file {
	for _, path := range sortedKeys(r.files) {
		if f := r.files[path]; f != nil && f.definition(kind, name) != nil {
			return f
		}
	}
	return nil
}
