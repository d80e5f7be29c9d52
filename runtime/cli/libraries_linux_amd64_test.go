//go:build cgo && !wayland

package cli

import (
	"debug/elf"
	"os"
	"strings"
	"testing"
)

// The test's own program is linked with all that the command is.
func TestNoLibraryForTheWindowOrTheSpeakerIsLoadedAtTheStart(t *testing.T) {
	path, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	program, err := elf.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = program.Close() }()
	libraries, err := program.ImportedLibraries()
	if err != nil {
		t.Fatal(err)
	}
	for _, library := range libraries {
		if hasAnyPrefix(library, "libX", "libGL", "libasound") {
			t.Errorf("%s is loaded with the program", library)
		}
	}
	symbols, err := program.ImportedSymbols()
	if err != nil {
		t.Fatal(err)
	}
	for _, symbol := range symbols {
		if hasAnyPrefix(symbol.Name, "X", "gl", "snd_") {
			t.Errorf("%s needs a stub in package hostlib", symbol.Name)
		}
	}
}

func hasAnyPrefix(name string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	return false
}

func TestARunGoesOnWithoutALibrary(t *testing.T) {
	for library, outcome := range map[string]string{
		"libX11.so.6":    "so it runs headless",
		"libGL.so.1":     "so it runs headless",
		"libasound.so.2": "so it runs silently",
	} {
		t.Run(library, func(t *testing.T) {
			d := newDesktop(t)
			// The system finds this empty file first, and looks no further.
			d.write(library, "")
			run := d.command("wirewrap", "run", "pcjr-64k", "--for", "10ms")
			run.Env = append(run.Env, "LD_LIBRARY_PATH="+d.dir)
			output, err := run.CombinedOutput()
			said := string(output)
			if err != nil || !strings.Contains(said, library) || !strings.Contains(said, outcome) {
				t.Errorf("%v: %s", err, said)
			}
		})
	}
}
