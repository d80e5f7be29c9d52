package programs_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wirewrap/internal/progress"
	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/folder"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/program"
	"wirewrap/runtime/sim"
)

// files holds contents by name.
type files map[string][]byte

func (f files) write(t *testing.T) (path string) {
	t.Helper()
	path = t.TempDir()
	for name, data := range f {
		if err := os.WriteFile(filepath.Join(path, name), data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return path
}

// text makes a DOS text file of some lines.
func text(lines ...string) []byte { return []byte(strings.Join(lines, "\r\n") + "\r\n") }

// guest is a machine with a program in its drive.
type guest struct {
	*machinetest.Machine
	t    *testing.T
	disk *folder.Disk
}

// load gives a machine the first word of a command to run, from among some files. With no files, it
// is a workload.
func load(t *testing.T, m *machinetest.Machine, command string, beside files) guest {
	t.Helper()
	path, arguments, _ := strings.Cut(command, " ")
	if beside != nil {
		path = filepath.Join(beside.write(t), path)
	}
	loaded, err := program.Insert(m.Session, scenario.Program{Path: path, Arguments: arguments}, nil)
	if err != nil {
		t.Fatal(err)
	}
	m.Timeout = 300 * sim.Second
	return guest{m, t, loaded.Disk}
}

func (g guest) finish() progress.Status {
	g.t.Helper()
	g.UntilSignal("program_port.finished")
	return folder.Port(g.Session.Machine).Status()
}

// pass runs a guest that checks itself.
func (g guest) pass() progress.Status {
	g.t.Helper()
	status := g.finish()
	if status.ExitCode != 0 || status.Ending != progress.Exit {
		g.t.Errorf("it ended as %+v, and these lines failed:\n%s", status, g.Text())
	}
	g.Expect("passed")
	return status
}

// files returns what is on the program's disk now.
func (g guest) files() folder.Contents {
	g.t.Helper()
	contents, err := g.disk.Read(g.Image(g.disk.Drive).Data)
	if err != nil {
		g.t.Fatal(err)
	}
	return contents
}
