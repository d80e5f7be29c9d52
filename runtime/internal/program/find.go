package program

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing/fstest"

	"wirewrap/internal/format/archive"
	"wirewrap/internal/scenario"
	"wirewrap/machines"
	"wirewrap/runtime/internal/folder"
)

// found is a program and the files that go with it.
type found struct {
	folder *folder.Folder
	file   folder.File
	// alone says that the user named just the program, so the other files may be unrelated.
	alone bool
}

// extension returns a name's extension in capitals.
func extension(name string) string { return strings.ToUpper(path.Ext(name)) }

func isProgram(name string) bool {
	return slices.Contains([]string{".COM", ".EXE", ".BAT"}, extension(name))
}

// Is reports whether a path names a program, or a folder or zip that has any.
func Is(path string) bool {
	if !folder.Is(path) {
		return isProgram(path)
	}
	f, err := folder.Open(path)
	return err == nil && len(candidates(f)) > 0
}

// find takes a file, a folder, a zip, a path that goes on into a zip, or the name of a workload.
func find(ref string) (found, error) {
	zip, member := archive.SplitPath(ref)
	if member != "" {
		return findWithin(zip, member)
	}
	info, err := os.Stat(ref)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return findByName(ref)
	case err != nil:
		return found{}, err
	case info.IsDir() || extension(ref) == ".ZIP":
		return findWithin(ref, "")
	case !info.Mode().IsRegular():
		return found{}, fmt.Errorf("%s is not a regular file", ref)
	case !isProgram(ref):
		return found{}, fmt.Errorf("%s is not a COM, EXE or BAT file, a folder or a zip", ref)
	}
	f, err := folder.Open(filepath.Dir(ref))
	if err != nil {
		return found{}, err
	}
	// What lies deep in a large tree is unlikely to be the program's.
	f.Partial = false
	file := folder.File{Path: filepath.Base(ref), Size: info.Size()}
	// It goes first, so that it wins over a file whose name differs only in case.
	others := slices.DeleteFunc(f.Files, func(other folder.File) bool { return other == file })
	f.Files = append([]folder.File{file}, others...)
	return found{folder: f, file: file, alone: true}, nil
}

func findByName(ref string) (found, error) {
	if slices.Contains(scenario.Workloads, ref) {
		name := strings.ToUpper(ref[:min(len(ref), 8)]) + ".COM"
		// Embedded files can always be read.
		data, _ := machines.Library.ReadFile("firmware/workloads/" + ref + ".com")
		f, err := folder.New(ref, fstest.MapFS{name: {Data: data}})
		return found{folder: f, file: folder.File{Path: name, Size: int64(len(data))}}, err
	}
	return found{}, fmt.Errorf("there is no file %s; the library's workloads are %s",
		ref, strings.Join(scenario.Workloads, ", "))
}

// findWithin finds the program of some name in a folder or zip, or with no name the only one.
func findWithin(place, name string) (found, error) {
	f, err := folder.Open(place)
	if err != nil {
		return found{}, err
	}
	choices := candidates(f)
	if name != "" {
		choices = slices.DeleteFunc(slices.Clone(f.Files), func(file folder.File) bool {
			// The name may start with the zip's one folder, or leave that out.
			_, inFolder, _ := strings.Cut(name, "/")
			named := strings.EqualFold(file.Path, name) || strings.EqualFold(file.Path, inFolder)
			return file.Folder || !isProgram(file.Path) || !named
		})
	}
	var names []string
	for _, file := range candidates(f) {
		names = append(names, file.Path)
	}
	switch {
	case len(names) == 0:
		return found{}, fmt.Errorf("%s has no COM, EXE or BAT file in it", place)
	case len(choices) == 0:
		return found{}, fmt.Errorf("%s has no program %q; it has %s", place, name, folder.ListAll(names))
	case len(choices) > 1 && name == "":
		return found{}, fmt.Errorf("%s has %d programs: %s; name one, as in %s",
			place, len(names), folder.ListAll(names), folder.List([]string{filepath.Join(place, names[0])}))
	}
	within, err := f.Sub(path.Dir(choices[0].Path))
	file := folder.File{Path: path.Base(choices[0].Path), Size: choices[0].Size}
	return found{folder: within, file: file}, err
}

// candidates returns a folder's programs, or its batch files if it has none. A shell does not count.
func candidates(f *folder.Folder) []folder.File {
	var programs, batches []folder.File
	for _, file := range f.Files {
		switch {
		case file.Folder || strings.EqualFold(path.Base(file.Path), "COMMAND.COM"):
		case extension(file.Path) == ".BAT":
			batches = append(batches, file)
		case isProgram(file.Path):
			programs = append(programs, file)
		}
	}
	if len(programs) == 0 {
		return batches
	}
	return programs
}
