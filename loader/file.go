package loader

import (
	"bytes"
	"errors"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"wirewrap/internal/format/archive"
	"wirewrap/internal/lazy"
	"wirewrap/internal/textfile"
	"wirewrap/loader/internal/hostfile"
	"wirewrap/loader/internal/quantity"
	"wirewrap/loader/internal/schema"
	"wirewrap/loader/internal/syntax"
)

// languageVersion is the newest version of the language that can be read.
const languageVersion = 1

// libraryPrefix marks the library's files in messages.
const libraryPrefix = "library:"

// file is a parsed machine file.
type file struct {
	name     string // as messages show it
	library  bool
	text     []byte
	tokens   int    // counts this file's and those of the files read before it
	body     *block // nil if it could not be parsed
	includes []*file
}

// commandLine is the author of paths that are relative to the current folder.
var commandLine = new(file)

// parseFile decodes and parses a file, and checks it against the schema.
func parseFile(r *report, f *file, raw []byte) *file {
	if _, ok := f.decode(r, raw); !ok {
		return f
	}
	if body, _ := f.parse(r); body != nil {
		f.body = validate(schema.File, r, f.newBlock(&hclsyntax.Block{Type: "file", Body: body}))
	}
	return f
}

// heredocStart matches the start of a heredoc that has blanks after it. Nobody can see them,
// but HCL refuses them.
var heredocStart = lazy.Regexp(`(<<-?[A-Za-z_]\w*)[ \t]+\n`)

// decode sets the file's text, or reports why it has none.
func (f *file) decode(r *report, raw []byte) (crlf, ok bool) {
	text, crlf, err := textfile.Decode(raw)
	if err != nil {
		message := "this cannot be a machine file: " + err.Error()
		if errors.Is(err, textfile.ErrNotText) {
			message += "; a disk or cartridge image goes with --media"
		}
		r.add(&Diagnostic{Place: Place{File: f.name}, Message: message})
		return false, false
	}
	if bytes.Contains(text, []byte("<<")) {
		text = heredocStart().ReplaceAll(text, []byte("$1\n"))
	}
	f.text = text
	return crlf, true
}

// parser returns a parser of the file's text whose mistakes go to r.
func (f *file) parser(r *report) *syntax.Parser {
	add := func(p syntax.Problem) { r.errorf(site{f, p.Span}, "%s", p.Message).hint("%s", p.Hint) }
	return &syntax.Parser{Name: f.name, Text: f.text, Tokens: f.tokens, Report: add}
}

// parse returns the file's syntax and the masked text that it was parsed from.
func (f *file) parse(r *report) (body *hclsyntax.Body, masked []byte) {
	p := f.parser(r)
	if f.library {
		body, masked = p.TrustedFile()
	} else {
		body, masked = p.File()
	}
	f.tokens = p.Tokens
	return body, masked
}

// sibling returns the path of something that the file names.
func (f *file) sibling(name string) string {
	if f.library {
		return libraryPrefix + path.Join(path.Dir(strings.TrimPrefix(f.name, libraryPrefix)), name)
	}
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(f.name), filepath.FromSlash(name))
}

// withIncludes returns the file and all that it includes, in the order of lookup.
func (f *file) withIncludes() []*file {
	var files []*file
	var visit func(*file)
	visit = func(f *file) {
		if f != nil && f.body != nil && !slices.Contains(files, f) {
			files = append(files, f)
			for _, included := range f.includes {
				visit(included)
			}
		}
	}
	visit(f)
	return files
}

// open reads and parses a user's file and its includes. from is where it was named.
func (r *resolver) open(name string, from site) *file {
	key := absolute(name)
	if i := slices.Index(r.including, key); i >= 0 {
		loop := baseNames(r.including[i:])
		r.errorf(from, "these files include one another: %s -> %s", loop, filepath.Base(key))
		return nil
	}
	if f, ok := r.files[key]; ok {
		return f
	}
	if len(r.files) > maxIncludes {
		r.errorf(from, "more than %d files are included", maxIncludes)
		return nil
	}
	r.files[key] = nil
	raw, err := r.readHost(name, maxSourceSize)
	if err != nil {
		r.errorf(from, "cannot read %s: %v", name, err)
		return nil
	}
	r.sourceSize += len(raw)
	if r.sourceSize > maxSourceTotal {
		r.errorf(from, "the included files add up to more than %s", quantity.FormatSize(maxSourceTotal))
		return nil
	}
	if r.tokens > syntax.MaxTokens {
		return nil
	}
	f := parseFile(&r.report, &file{name: name, tokens: r.tokens}, raw)
	r.tokens = f.tokens
	if f.body == nil {
		return nil
	}
	r.including = append(r.including, key)
	whole := r.openIncludes(f)
	r.including = r.including[:len(r.including)-1]
	if whole {
		r.files[key] = f
	}
	return r.files[key]
}

// openIncludes opens a file's includes, and reports whether all could be read. If not, the file
// is not used, since every name in it might then be reported as wrong.
func (r *resolver) openIncludes(f *file) bool {
	before, e := r.errors, r.constants()
	version := f.body.attrs["version"]
	if n, ok := get(e, version, within(1, 1<<30)); ok && n > languageVersion {
		const format = "this file is in version %d of the language, and this Wirewrap reads up to %d"
		r.errorf(version.valueAt(), format, n, languageVersion)
	}
	include := f.body.attrs["include"]
	names, _ := get(e, include, listOf(value.str))
	for _, name := range names {
		if !isMachineFile(name) {
			r.errorf(include.valueAt(), "%q cannot be included, as its name does not end in .hcl", name)
		}
	}
	whole := r.errors == before
	for _, name := range names {
		if isMachineFile(name) {
			included := r.open(f.sibling(name), include.valueAt())
			f.includes = append(f.includes, included)
			whole = whole && included != nil
		}
	}
	return whole
}

// readHost reads one of the user's files, and notes it for Plan.Files.
func (r *resolver) readHost(name string, limit int64) ([]byte, error) {
	for _, key := range []string{name, absolute(name)} {
		if data, ok := r.loader.Overlay[key]; ok {
			return data, hostfile.CheckLength(int64(len(data)), limit)
		}
	}
	file, member := archive.SplitPath(name)
	r.announce(file)
	data, err := hostfile.Read(file, limit)
	if err == nil && !slices.Contains(r.read, file) {
		r.read = append(r.read, file)
	}
	if err == nil && member != "" {
		return archive.Only(data, member)
	}
	return data, err
}

// announce tells the loader's user of a file that is about to be read.
func (r *resolver) announce(path string) {
	if r.loader.OnRead != nil {
		r.loader.OnRead(path)
	}
}

func isMachineFile(name string) bool { return strings.EqualFold(filepath.Ext(name), ".hcl") }

func absolute(name string) string {
	if full, err := filepath.Abs(name); err == nil {
		return full
	}
	return name
}

func baseNames(paths []string) string {
	names := make([]string, len(paths))
	for i, p := range paths {
		names[i] = filepath.Base(p)
	}
	return strings.Join(names, " -> ")
}
