package programs_test

import (
	"bytes"
	"slices"
	"testing"

	"wirewrap/internal/progress"
	"wirewrap/runtime/internal/folder"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

func loadCPM(t *testing.T, source string, beside files) guest {
	t.Helper()
	beside["GUEST.COM"] = machinetest.Z80(t, "org 100h\n"+source)
	return load(t, machinetest.New(t, "t100"), "GUEST.COM", beside)
}

func TestEveryCallOfTheBDOS(t *testing.T) {
	t.Parallel()
	code := machinetest.Assemble(t, "testdata/cpm/bdos.z80")
	g := load(t, machinetest.New(t, "t100"), "BDOS.COM b:one.txt two*", files{"BDOS.COM": code})
	g.Until("line?")
	g.Type("abx")
	g.Press("backspace")
	g.Type("c\nk")
	got := g.pass().Unsupported
	if !slices.Equal(got, []progress.Call{{Call: "BDOS function 99", Count: 1}}) {
		t.Errorf("the unsupported calls are %v", got)
	}
	if len(g.files()) != 1 {
		t.Errorf("the disk is left with %d files", len(g.files()))
	}
}

func TestCPMCommands(t *testing.T) {
	t.Parallel()
	g := loadCPM(t, "ret\n db 'marker'", files{"NOTE.TXT": text("a note")})
	g.finish()
	g.Until("A>")
	for _, step := range [][2]string{
		{"save 1 page.bin\nren read.me=note.txt\ntype read.me\n", "a note"},
		{"ren read.me=page.bin\n", "File exists"},
		{"era guest.*\ndir\n", "READ     ME   PAGE     BIN"},
		{"user 2\ndir\n", "No file"},
		{"guest\n", "No such program"},
		{"d:\n", "BDOS error on D: no such drive"},
	} {
		for command := range bytes.Lines([]byte(step[0])) {
			g.Type(string(command))
			g.Run(3 * sim.Second)
		}
		g.Expect(step[1])
	}
	page := g.files()["PAGE.BIN"]
	if len(page) != 256 || !bytes.HasPrefix(page, []byte("\xC9marker")) {
		t.Errorf("SAVE wrote %q", page)
	}
}

func TestCPMWillNotWriteToAChangedDisk(t *testing.T) {
	t.Parallel()
	const source = `ld c,1
		call 5
		ld de,file
		ld c,22
		call 5
		ret
	file: db 0, "NEW        "
		ds 24`
	other := loadCPM(t, "ret", files{"OTHER": text("other")})
	g := loadCPM(t, source, files{})
	g.UntilSignal("program_port.running")
	g.Insert("a", other.disk.Medium)
	g.Type("x")
	g.Until("BDOS error on A: the disk is read-only")
	g.Type("x")
	status := g.finish()
	if status.Ending != progress.Abort || !bytes.Equal(g.Image("a").Data, other.disk.Medium.Data) {
		t.Errorf("it ended as %+v, or changed the disk", status)
	}
}

func TestACPMProgramThatIsTooBig(t *testing.T) {
	t.Parallel()
	g := loadCPM(t, "ret\n ds 60 * 1024 - 1", files{})
	g.UntilSignal("program_port.started")
	status := folder.Port(g.Session.Machine).Status()
	// In a 62K system the CCP is at DC00h.
	if status.Stage != progress.TooBig || status.Needed != 60*1024 || status.Free != 0xDC00-0x100 {
		t.Errorf("it is %+v", status)
	}
}
